#include "assess/age_model/draws.hpp"

#include <algorithm>
#include <numeric>

namespace seamark::age_model {
namespace {

Model moved_by(Model model, const Values& step, double share) {
  Values x = model.parameters.estimates();
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += share * step[i];
  model.parameters.set_estimates(x);
  return model;
}

/// A drawn ln F would miss its catch widely, because the catch is far from linear in the parameters.
/// So ln(catch) moves as the linear model says, and has the variance that the Hessian gives it.
void put_drawn_catches(const Model& fitted, const Values& step, Specification& spec) {
  constexpr double kSmall = 1e-6;
  const History centre = Trajectory(fitted).history;
  const History near = Trajectory(moved_by(fitted, step, kSmall)).history;
  for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
    for (int y = 0; y < spec.years; ++y) {
      const double weight = centre.landings[f][y].weight.value;
      spec.fleets[f].catches.values[y] =
          weight > 0.0 ? weight * std::pow(near.landings[f][y].weight.value / weight, 1 / kSmall)
                       : 0.0;
    }
  }
}

/// d(y) = r d(y - 1) + sigmaR sqrt(1 - r^2) z
void put_recent_recruitment(const Model& drawn, double correlation, Random& random,
                            Specification& spec) {
  const Span& span = spec.deviation_years;
  if (span.size() == 0) return;
  const double correction = spec.bias_corrected ? spec.sigma_r * spec.sigma_r / 2 : 0.0;
  double deviation = drawn.parameters.all[drawn.parameters.deviations[span.end - 1]].x;
  spec.other_multipliers.assign(spec.years, 1.0);
  for (int y = span.end; y < spec.years; ++y) {
    deviation = correlation * deviation +
                spec.sigma_r * std::sqrt(1.0 - correlation * correlation) * random.normal();
    spec.other_multipliers[y] = std::exp(deviation - correction);
  }
}

bool is_possible(const Trajectory& stock) {
  return std::ranges::all_of(stock.history.ssb, [](const Real& ssb) {
    return std::isfinite(ssb.value) && ssb.value > 0.0;
  });
}

}  // namespace

double deviation_correlation(const Model& model) {
  Values d;
  for (const int position : model.parameters.deviations) {
    if (position != Parameters::kNone) d.push_back(model.parameters.all[position].x);
  }
  if (d.size() < 3) return 0.0;
  const double mean = std::reduce(d.begin(), d.end()) / static_cast<double>(d.size());
  for (double& each : d) each -= mean;
  const double squares = std::inner_product(d.begin(), d.end(), d.begin(), 0.0);
  return squares > 0.0 ? std::inner_product(d.begin() + 1, d.end(), d.begin(), 0.0) / squares : 0.0;
}

std::optional<Model> draw_about(const Fit& fit, const DrawSettings& settings, Random& random) {
  Values step(fit.model.parameters.estimates().size());
  if (settings.with_error && fit.hessian) {
    for (double& each : step) each = random.normal();
    fit.hessian->correlate(step);
  }
  const Model drawn = moved_by(fit.model, step, 1.0);
  Specification spec = fit.model.spec;
  if (!settings.catches.empty()) {
    for (std::size_t f = 0; f < spec.fleets.size(); ++f)
      spec.fleets[f].catches.values = settings.catches[f];
  } else if (spec.method == CatchMethod::estimated) {
    put_drawn_catches(fit.model, step, spec);
  }
  if (settings.with_error)
    put_recent_recruitment(drawn, deviation_correlation(fit.model), random, spec);
  const Trajectory fitted(fit.model);
  if (spec.method == CatchMethod::estimated) {
    spec.method = CatchMethod::solved;
    // The fit may pass maxF, at a price.
    for (const std::vector<Landing>& by_year : fitted.history.landings) {
      for (const Landing& each : by_year) spec.max_f = std::max(spec.max_f, 1.01 * each.rate.value);
    }
  }
  Model model = warm_start(std::move(spec), drawn);
  const Trajectory stock(model);
  for (std::size_t f = 0; f < model.spec.fleets.size(); ++f) {
    for (int y = 0; y < model.spec.years; ++y) {
      if (stock.history.landings[f][y].is_capped && !fitted.history.landings[f][y].is_capped)
        return std::nullopt;
    }
  }
  return is_possible(stock) ? std::optional(std::move(model)) : std::nullopt;
}

}  // namespace seamark::age_model
