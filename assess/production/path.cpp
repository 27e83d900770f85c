#include "assess/production/path.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "assess/lanes.hpp"
#include "assess/production/newton_path.hpp"

namespace seamark::assess {

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionModel& model)
    : catches_(catches), model_(model), depletions_(catches.size() + 1, model.initial_depletion) {
  model_.k = HUGE_VAL;
  for (std::size_t year = 0; year < catches.size(); ++year) {
    depletions_[year + 1] = depletions_[year] * (1 + model.growth_rate(depletions_[year]));
  }
  update_mean();
}

ProductionPath::ProductionPath(std::span<const double> catches, const ProductionFit& fit)
    : catches_(catches), model_(fit.model), depletions_(fit.biomass) {
  for (double& each : depletions_) each /= model_.k;
  update_mean();
}

void ProductionPath::update_mean() {
  mean_depletion_ = std::reduce(depletions_.begin(), depletions_.end(), 0.0) /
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

bool ProductionPath::find_slopes(std::span<double ProductionModel::*const> parameters,
                                 std::span<double> out) const {
  using enum NewtonPath::Drive;
  // A slope is the difference of two parts. Up to this size, they leave it seven decimals.
  constexpr double kLargestPart = 1e9;
  const std::size_t points = depletions_.size();
  const double level = mean_depletion();
  NewtonPath path(catches_, depletions_);
  NewtonPath::Means mean{};
  for (std::size_t j = 0; j <= parameters.size(); ++j) {
    const std::span<double> column = out.subspan(j * (points + 1), points + 1);
    double shortfall = level;  // Of the mean depletion, at a fixed u.
    if (j < parameters.size()) {
      const auto drive = parameters[j] == &ProductionModel::r       ? log_r
                         : parameters[j] == &ProductionModel::shape ? log_shape
                                                                    : log_start;
      mean = path.find_steps(model_, 1 / model_.k, drive);
      if (!(std::sqrt(dot(path.steps(), path.steps())) < kLargestPart)) return false;
      shortfall = -mean.depletion;
      std::copy_n(path.steps().begin(), points, column.begin());
    } else {
      std::ranges::fill(column, 0.0);
    }
    column.back() = shortfall / (mean.by_u - level * model_.k);
    add_multiple(column.back(), path.steps_by_u(), column);
  }
  return true;
}

bool ProductionPath::solve(ProductionModel model, double depletion, double biomass,
                           double last_step) {
  constexpr int kMostSteps = 25;
  NewtonPath trial(catches_, depletions_);
  double u = 1 / model_.k;
  for (int steps = 0; steps < kMostSteps; ++steps) {
    const NewtonPath::Means mean = trial.find_steps(model, u, NewtonPath::Drive::gaps);
    const double u_step = (depletion + biomass * u - mean.depletion) / (mean.by_u - biomass);
    if (!std::isfinite(u_step)) return false;

    // A long step is cut short, so that u and the depletions stay above 0.
    const NewtonPath::Reach reach = trial.join_steps(u_step, last_step);
    const double excess = std::max(
        {1.0, reach.excess, u_step < 0.0 ? -u_step / (NewtonPath::kLargestFall * u) : 0.0});
    if (excess > 100.0) return false;
    const double share = 1 / excess;
    u += share * u_step;
    trial.move(share);
    if (reach.is_small && excess == 1.0) {
      if (!(u > 0.0)) return false;
      std::copy_n(trial.depletions().begin(), depletions_.size(), depletions_.begin());
      update_mean();
      model_ = model;
      model_.k = 1 / u;
      return true;
    }
  }
  return false;
}

}  // namespace seamark::assess
