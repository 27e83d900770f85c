#include "assess/age_model/draws.hpp"

#include <algorithm>
#include <numeric>

#include "assess/age_model/equations.hpp"
#include "assess/age_model/taped_objective.hpp"

namespace seamark::age_model {
namespace {

/// What the likelihood's residuals would be after a step, if the model were linear.
Aim linear_aim(Model model, const Values& step) {
  constexpr double kSmall = 1e-6;
  const std::vector<Residual> centre = Outcome(model).likelihood.residuals;
  Values x = model.parameters.estimates();
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += kSmall * step[i];
  model.parameters.set_estimates(x);
  const std::vector<Residual> near = Outcome(model).likelihood.residuals;
  Aim aim;
  for (std::size_t i = 0; i < centre.size(); ++i) {
    aim.targets.push_back(std::lerp(centre[i].varying.value, near[i].varying.value, 1 / kSmall));
    aim.scales.push_back(centre[i].scale);
  }
  return aim;
}

/// Makes the aim keep to the fitted catches. Each catch's residual is followed by that of its cap.
void hold_catches(const Model& fitted, Aim& aim) {
  bool is_catch = false;
  const std::vector<Residual> centre = Outcome(fitted).likelihood.residuals;
  for (std::size_t i = 0; i < centre.size(); ++i) {
    is_catch = centre[i].part == kCatch && !is_catch;
    if (!is_catch) continue;
    aim.targets[i] = centre[i].varying.value;
    aim.scales[i] = std::max(aim.scales[i], 1 / kCappedCatchSd);
  }
}

/// A normal draw of the parameters does not itself fit the data. Their deviations are logarithms,
/// so scattering them raises mean recruitment, and under the same catches the surplus compounds: it
/// can double the last year's biomass. So the draw moves the residuals as the linear model says,
/// and the model is then fitted to those (randomised maximum likelihood; Oliver et al. 1996). Where
/// the model is linear, that is the normal draw itself.
std::optional<Model> drawn_parameters(const Fit& fit, const Cholesky& hessian, bool holds_catches,
                                      Random& random) {
  constexpr double kCloseEnough = 0.01;
  Model model = fit.model;
  Values x = model.parameters.estimates();
  Values step(x.size());
  for (double& each : step) each = random.normal();
  hessian.correlate(step);
  Aim aim = linear_aim(model, step);
  if (holds_catches) hold_catches(model, aim);
  TapedObjective objective(model, &aim);
  if (!find_minimum(objective, x, kCloseEnough).converged) return std::nullopt;
  model.parameters.set_estimates(x);
  return model;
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
  const bool is_estimated = fit.model.spec.method == CatchMethod::estimated;
  const std::optional<Model> found =
      settings.with_error && fit.hessian
          ? drawn_parameters(fit, *fit.hessian, !is_estimated || !settings.catches.empty(), random)
          : fit.model;
  if (!found) return std::nullopt;
  const Model& drawn = *found;
  Specification spec = fit.model.spec;
  if (is_estimated) {
    spec.method = CatchMethod::solved;
    const History history = Trajectory(drawn).history;
    for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
      for (int y = 0; y < spec.years; ++y) {
        spec.fleets[f].catches.values[y] = history.landings[f][y].weight.value;
        // An estimated F may pass its cap, at a price.
        spec.max_f = std::max(spec.max_f, 1.01 * history.landings[f][y].rate.value);
      }
    }
  }
  for (std::size_t f = 0; f < settings.catches.size(); ++f)
    spec.fleets[f].catches.values = settings.catches[f];
  if (settings.with_error)
    put_recent_recruitment(drawn, deviation_correlation(fit.model), random, spec);
  const Trajectory fitted(fit.model);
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
