#include "assess/age_model/fit.hpp"

#include <algorithm>

#include "assess/age_model/taped_objective.hpp"

namespace seamark::age_model {
namespace {

/// The largest share of any age that is fished in any year, or 1 if a cap binds.
double heaviest_harvest(const Model& model, const Trajectory& stock) {
  double most = 0.0;
  for (int y = 0; y < model.spec.years; ++y) {
    for (const Cohorts& cohorts : stock.history.stock[y]) {
      const double rate = largest(cohorts.fishing).value;
      if (std::isnan(rate)) return 1.0;
      most = std::max(most, rate);
    }
  }
  if (stock.is_capped()) return 1.0;
  return model.spec.method == CatchMethod::pulse ? most : -std::expm1(-most);
}

/// Raises R0 until no harvest rate exceeds `most`, and sets each F to take its catch.
void supply_catches(Model& model, double most) {
  Parameter& r0 = model.parameters.all[Parameters::kR0];
  for (int rises = 0;; ++rises, r0.x += kStartRise) {
    const Trajectory stock(model, nullptr, true);
    if (r0.estimated && rises < kMostRises && heaviest_harvest(model, stock) > most) continue;
    for (std::size_t f = 0; f < model.spec.fleets.size(); ++f) {
      for (int y = 0; y < model.spec.years; ++y) {
        const int position = model.parameters.f[f][y];
        if (position != Parameters::kNone)
          model.parameters.all[position].set_value(stock.history.landings[f][y].rate.value);
      }
    }
    return;
  }
}

double se_log_r0_of(const Model& model, const std::optional<Cholesky>& factor) {
  if (!model.parameters.all[Parameters::kR0].estimated) return 0.0;
  Values unit(model.parameters.estimates().size());
  unit.front() = 1.0;
  return factor ? std::sqrt(factor->variance(unit)) : NAN;
}

}  // namespace

Model cold_start(Specification spec) {
  Model model(std::move(spec));
  const Schedules schedules = Trajectory(model).schedules;
  const GroupSchedule& first = schedules.groups.front();
  double most = 0.0;
  for (const Fleet& fleet : model.spec.fleets)
    most = std::max(most, std::ranges::max(fleet.catches.values));
  Parameter& r0 = model.parameters.all[Parameters::kR0];
  r0.set_value(most / dot(first.unfished, first.weight).value);
  supply_catches(model, kStartHarvest);
  r0.x += kStartRise;
  return model;
}

Model warm_start(Specification spec, const Model& from) {
  Model model(std::move(spec));
  model.copy_estimates(from);
  return model;
}

Fit fit_from(Model start) {
  supply_catches(start, kWarmHarvest);
  Values x = start.parameters.estimates();
  if (x.empty()) {
    const double value = Outcome(start).likelihood.objective.value;
    const Search none{value, 0.0, 0.0, 0, true};
    return {std::move(start), none, 0.0, reason_to_decline(none, 0.0)};
  }
  TapedObjective objective(start);
  const Search search = find_minimum(objective, x);
  start.parameters.set_estimates(x);
  const double se = se_log_r0_of(start, objective.factor());
  return {start, search, se, reason_to_decline(search, se)};
}

void add_hessian(Fit& fit) {
  if (!fit.search.converged) return;
  Model model = fit.model;
  TapedObjective objective(model);
  Values x = model.parameters.estimates();
  const std::size_t size = x.size();
  Values gradient(size);
  objective.evaluate(x, gradient);
  objective.renew();
  Values hessian(size * size);
  Values above(size);
  Values below(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double centre = x[i];
    const double step = 1e-4 / std::sqrt(std::max(objective.diagonal()[i], 1.0));
    x[i] = centre + step;
    objective.evaluate(x, above);
    x[i] = centre - step;
    objective.evaluate(x, below);
    x[i] = centre;
    for (std::size_t j = 0; j < size; ++j) {
      const double half = (above[j] - below[j]) / (4 * step);
      hessian[i * size + j] += half;
      hessian[j * size + i] += half;
    }
  }
  constexpr double kLargestDecrement = 1e-4;
  fit.hessian = Cholesky::of(std::move(hessian), size);
  if (fit.hessian) {
    fit.se_log_r0 = se_log_r0_of(model, fit.hessian);
    fit.failure = reason_to_decline(fit.search, fit.se_log_r0);
  }
  if (fit.failure.empty() &&
      !(fit.hessian && fit.hessian->variance(gradient) < kLargestDecrement)) {
    fit.failure =
        "the fit has not converged: its Hessian shows no minimum, so the data do not determine all "
        "its parameters";
  }
}

Values standard_errors(const Fit& fit, FunctionRef<Reals(const Trajectory&)> outputs) {
  Tape tape;
  const Reals wanted = outputs(Trajectory(fit.model, &tape));
  Values errors(wanted.size(), NAN);
  if (!fit.hessian) return errors;
  const Values jacobian = tape.jacobian(wanted);
  Values slopes(tape.inputs());
  for (std::size_t row = 0; row < wanted.size(); ++row) {
    for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i] = jacobian[i * wanted.size() + row];
    errors[row] = std::sqrt(fit.hessian->variance(slopes));
  }
  return errors;
}

}  // namespace seamark::age_model
