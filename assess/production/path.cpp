#include "assess/production/path.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace seamark::assess {

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionModel& model)
    : catches_(catches), model_(model), depletions_(catches.size() + 1, model.initial_depletion) {
  model_.k = HUGE_VAL;
  for (std::size_t year = 0; year < catches.size(); ++year) {
    depletions_[year + 1] = depletions_[year] * (1 + model.growth_rate(depletions_[year]));
  }
}

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionFit& fit)
    : catches_(catches), model_(fit.model), depletions_(fit.biomass) {
  for (double& each : depletions_) each /= model_.k;
}

double ProductionPath::mean_depletion() const {
  return std::accumulate(depletions_.begin(), depletions_.end(), 0.0) /
         static_cast<double>(depletions_.size());
}

bool ProductionPath::move_to_depletion(const ProductionModel& model, double mean_depletion) {
  return solve(model, mean_depletion, 0.0, 3e-3);
}

bool ProductionPath::move_to_biomass(const ProductionModel& model, double mean_biomass) {
  return solve(model, 0.0, mean_biomass, 1e-6);
}

void ProductionPath::approach(double mean_depletion) {
  double stride = mean_depletion - this->mean_depletion();
  double left = stride;
  ProductionPath before = *this;
  for (int failures = 0; failures < 4 && std::abs(left) > std::abs(stride) / 2;) {
    before.restart_from(*this);
    if (move_to_depletion(model_, this->mean_depletion() + stride) && depletions_.back() > 0.0) {
      left -= stride;
    } else {
      restart_from(before);
      stride /= 2;
      ++failures;
    }
  }
}

bool ProductionPath::solve(ProductionModel model, double depletion, double biomass,
                           double last_step) {
  constexpr int kMostSteps = 25;
  constexpr double kLargestFall = 0.8;
  constexpr double kLargestMove = 0.5;
  const std::size_t years = catches_.size();
  const auto points = static_cast<double>(years + 1);
  trial_ = depletions_;
  step_.resize(years + 1);
  step_by_u_.resize(years + 1);
  double u = 1 / model_.k;
  for (int steps = 0; steps < kMostSteps; ++steps) {
    double step = step_[0] = model.initial_depletion - trial_[0];
    double by_u = step_by_u_[0] = 0.0;
    double sum = model.initial_depletion;
    double sum_by_u = 0.0;
    for (std::size_t year = 0; year < years; ++year) {
      const double b = trial_[year];
      const double rate = model.growth_rate(b);
      const double slope = 1 - model.r + (1 + model.shape) * rate;  // Of b(y+1) against b(y).
      const double gap = b + b * rate - u * catches_[year] - trial_[year + 1];
      step_[year + 1] = step = slope * step + gap;
      step_by_u_[year + 1] = by_u = slope * by_u - catches_[year];
      sum += trial_[year + 1] + step;
      sum_by_u += by_u;
    }
    const double u_step = (depletion + biomass * u - sum / points) / (sum_by_u / points - biomass);
    if (!std::isfinite(u_step)) return false;

    // A long step is cut short, so that u and the depletions stay above 0.
    double excess = u_step < 0.0 ? std::max(1.0, -u_step / (kLargestFall * u)) : 1.0;
    bool settled = true;
    for (std::size_t year = 0; year <= years; ++year) {
      const double move = step_[year] += step_by_u_[year] * u_step;
      const double size = year < years ? trial_[year] : 1.0;
      const double allowed =
          move < 0.0 ? std::min(kLargestFall * size, kLargestMove) : kLargestMove;
      if (std::abs(move) > excess * allowed) excess = std::abs(move) / allowed;
      settled = settled && std::abs(move) < last_step * size;
    }
    if (excess > 100.0) return false;
    const double share = 1 / excess;
    u += share * u_step;
    for (std::size_t year = 0; year <= years; ++year) trial_[year] += share * step_[year];
    if (settled && excess == 1.0) {
      if (!(u > 0.0)) return false;
      depletions_.swap(trial_);
      model_ = model;
      model_.k = 1 / u;
      return true;
    }
  }
  return false;
}

}  // namespace seamark::assess
