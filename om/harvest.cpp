#include "om/harvest.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "om/catch_solver.hpp"

namespace seamark::om {
namespace {

void add_to(Caught& sum, const Caught& part) {
  sum.removals += part.removals;
  sum.landings += part.landings;
  sum.removals_slope += part.removals_slope;
  sum.landings_slope += part.landings_slope;
}

}  // namespace

Harvest::Harvest(const World& world)
    : world_(&world),
      kernel_(&kernels()),
      groups_(world.model.groups()),
      areas_(world.model.areas),
      fleets_(world.model.fleet_count()),
      count_(padded(world.model.ages)),
      simple_(fleets_ == 1 && !world.model.has_pulse()),
      pulses_(world.model.has_pulse()),
      all_pulses_(std::all_of(world.model.fleets.begin(), world.model.fleets.end(),
                              [](const Fleet& fleet) { return fleet.pulse; })),
      max_f_(world.model.max_f),
      max_harvest_(world.model.max_harvest),
      gear_(fleets_ * groups_),
      rate_(fleets_ * areas_),
      exposures_(groups_),
      caught_(fleets_ * groups_),
      trial_caught_(groups_),
      deaths_(fleets_ * groups_, count_),
      pattern_(groups_, count_),
      scratch_(2, count_),
      half_survival_(groups_, count_),
      half_survival_for_(groups_) {}

void Harvest::lift_caps() {
  max_f_ = std::numeric_limits<double>::infinity();
  max_harvest_ = 1.0 - 1e-12;
}

double Harvest::joint_peak(int area) const {
  if (fleets_ == 1) return rate_[area] * max_dead(0, area);
  double most = 0.0;
  for (int g = area; g < groups_; g += areas_) {
    for (int a = 0; a < count_; ++a) {
      double sum = 0.0;
      for (int f = 0; f < fleets_; ++f) sum += rate(f, area) * gear_of(f, g).dead[a];
      most = std::max(most, sum);
    }
  }
  return most;
}

void Harvest::apply_in(Population& population, int area) {
  for (int g = area; g < groups_; g += areas_) {
    if (simple_) {
      Exposure exposed = exposure(population, g);
      exposed.rate = rate_[area];
      kernel_->baranov(&exposed, 1, Detail::catches, &caught_[g], count_);
    } else if (all_pulses_) {
      apply_pulses_alone(population, g, area);
    } else {
      apply_mixed(population, g, area);
    }
  }
}

void Harvest::apply(Population& population, Detail detail) {
  for (int g = 0; g < groups_ && simple_; ++g) exposures_[g] = exposure(population, g);
  apply_again(population, detail);
}

void Harvest::apply_again(Population& population, Detail detail) {
  if (simple_) {
    for (int g = 0; g < groups_; ++g) exposures_[g].rate = rate_[g < areas_ ? g : g - areas_];
    total_ = kernel_->baranov(exposures_.data(), groups_, detail, caught_.data(), count_);
    return;
  }
  for (int r = 0; r < areas_; ++r) apply_in(population, r);
  Caught sum{};
  for (const Caught& part : caught_) add_to(sum, part);
  total_ = sum;
}

double Harvest::pulse_scale(int area) const {
  double most = 0.0;
  for (int f = 0; f < fleets_; ++f) {
    if (gear_of(f, area).recipe.pulse) most += rate(f, area) * max_dead(f, area);
  }
  return most > max_harvest_ ? max_harvest_ / most : 1.0;
}

double Harvest::continuous_peak(int area) const {
  return simple_ ? rate_[area] * max_dead(0, area) : highest_pattern(area);
}

bool Harvest::capped() const {
  constexpr double kRounding = 1.0 + 1e-12;
  for (int r = 0; r < areas_; ++r) {
    if (pulses_ && pulse_scale(r) * kRounding < 1.0) return true;
    if (!all_pulses_ && continuous_peak(r) > max_f_ * kRounding) return true;
  }
  return false;
}

double Harvest::apical_f(double continuous_scale) const {
  double mean = 0.0;
  for (int r = 0; r < areas_; ++r) {
    mean += world_->space.size[r] * (pulses_ ? peak_with_pulses(r, continuous_scale)
                                             : continuous_scale * continuous_peak(r));
  }
  return mean;
}

double Harvest::reported_f(Population& population) {
  if (all_pulses_ || !capped()) return apical_f();
  const auto removals = [&](double scale, double cap) {
    for (int g = 0; g < groups_; ++g) {
      Exposure& exposed = exposures_[g] = exposure(population, g);
      exposed.survivors = scratch_[0];
      exposed.deaths = scratch_[1];
      exposed.rate = simple_ ? scale * rate_[g < areas_ ? g : g - areas_] : scale;
      exposed.cap = cap;
    }
    const Caught sum =
        kernel_->baranov(exposures_.data(), groups_, Detail::slopes, trial_caught_.data(), count_);
    return CatchAndSlope{sum.removals, sum.removals_slope};
  };
  const double target = pulses_ ? removals(1.0, max_f_).weight : total_.removals;
  if (!(target > 0.0)) return apical_f();
  const double start = std::min(1.0, max_f_ / apical_f());
  const auto uncapped = [&](double scale) {
    return removals(scale, std::numeric_limits<double>::infinity());
  };
  return apical_f(solve_rate(uncapped, target, start, 1.0).rate);
}

}  // namespace seamark::om
