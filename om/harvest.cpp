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
      shape_(world.shape),
      count_(padded(world.model.ages)),
      all_pulses_(std::all_of(world.model.fleets.begin(), world.model.fleets.end(),
                              [](const Fleet& fleet) { return fleet.pulse; })),
      max_f_(world.model.max_f),
      max_harvest_(world.model.max_harvest),
      gear_(shape_.fleets * shape_.groups),
      rate_(shape_.fleets * shape_.areas),
      exposures_(shape_.groups),
      caught_(shape_.fleets * shape_.groups),
      trial_caught_(shape_.groups),
      deaths_(shape_.fleets * shape_.groups, count_),
      pattern_(shape_.groups, count_),
      highest_pattern_(shape_.simple ? 0 : shape_.groups),
      has_deaths_(shape_.simple ? 0 : shape_.fleets * shape_.groups),
      scratch_(3, count_),
      half_survival_(shape_.groups, count_),
      half_survival_for_(shape_.groups) {}

void Harvest::lift_caps(double pulse_f) {
  max_f_ = std::numeric_limits<double>::infinity();
  max_harvest_ = std::max(world_->model.max_harvest, std::min(-std::expm1(-pulse_f), 1.0 - 1e-12));
}

double Harvest::peak_of_fleets(int area) const {
  double most = 0.0;
  for (int g = area; g < shape_.groups; g += shape_.areas)
    most = std::max(most, sum_rates(g, std::nullopt, scratch_[2]));
  return most;
}

void Harvest::apply(const Shape& shape, Population& population, Detail detail) {
  for (int g = 0; g < shape.groups && shape.simple; ++g)
    exposures_[g] = exposure(shape, population, g);
  apply_again(shape, population, detail);
}

void Harvest::apply_again(const Shape& shape, Population& population, Detail detail) {
  if (!shape.simple) return apply_by_area(population);
  for (int g = 0; g < shape.groups; ++g) exposures_[g].rate = rate_[shape.area_of(g)];
  total_ = kernel_->baranov(detail)(exposures_.data(), shape.groups, caught_.data(), count_);
}

void Harvest::apply_by_area(Population& population) {
  for (int g = 0; g < shape_.groups; ++g) {
    if (all_pulses_) {
      apply_pulses_alone(population, g, shape_.area_of(g));
    } else {
      apply_mixed(population, g, shape_.area_of(g));
    }
  }
  Caught sum{};
  for (const Caught& part : caught_) add_to(sum, part);
  total_ = sum;
}

double Harvest::pulse_peak(int area) const {
  double most = 0.0;
  for (int f = 0; f < shape_.fleets; ++f) {
    if (gear_of(f, area).recipe.pulse) most += rate(f, area) * max_dead(shape_, f, area);
  }
  return most;
}

double Harvest::pulse_scale(int area) const {
  const double most = pulse_peak(area);
  return most > max_harvest_ ? max_harvest_ / most : 1.0;
}

double Harvest::continuous_peak(const Shape& shape, int area) const {
  return shape.simple ? joint_peak(shape, area) : highest_pattern(area);
}

bool Harvest::exceeds_caps(double factor) const {
  return with_shape(shape_, [&](const Shape& shape) {
    for (int r = 0; r < shape.areas; ++r) {
      if (shape.pulses && pulse_peak(r) > max_harvest_ * factor) return true;
      if (!all_pulses_ && continuous_peak(shape, r) > max_f_ * factor) return true;
    }
    return false;
  });
}

double Harvest::apical_f(double continuous_scale) const {
  return with_shape(shape_, [&](const Shape& shape) {
    double mean = 0.0;
    for (int r = 0; r < shape.areas; ++r) {
      mean += world_->space.size[r] * (shape.pulses ? peak_with_pulses(r, continuous_scale)
                                                    : continuous_scale * continuous_peak(shape, r));
    }
    return mean;
  });
}

double Harvest::reported_f(Population& population) {
  return all_pulses_ || !exceeds_caps(1.0 + 1e-12) ? apical_f() : uncapped_f(population);
}

double Harvest::uncapped_f(Population& population) {
  AgeRows weights(shape_.simple ? 0 : shape_.groups, count_);
  for (int g = 0; g < shape_.groups && !shape_.simple; ++g) mean_catch_weight(g, weights[g]);
  const auto removals = [&](double scale, double cap) {
    for (int g = 0; g < shape_.groups; ++g) {
      Exposure& exposed = exposures_[g] = exposure(shape_, population, g);
      if (!shape_.simple) exposed.weight = weights[g];
      exposed.survivors = scratch_[0];
      exposed.deaths = scratch_[1];
      exposed.rate = shape_.simple ? scale * rate_[shape_.area_of(g)] : scale;
      exposed.cap = cap;
    }
    const Caught sum = kernel_->baranov(Detail::slopes)(exposures_.data(), shape_.groups,
                                                        trial_caught_.data(), count_);
    return CatchAndSlope{sum.removals, sum.removals_slope};
  };
  const double target = shape_.pulses ? removals(1.0, max_f_).weight : total_.removals;
  if (!(target > 0.0)) return apical_f();
  const double start = std::min(1.0, max_f_ / apical_f());
  const auto uncapped = [&](double scale) {
    return removals(scale, std::numeric_limits<double>::infinity());
  };
  return apical_f(solve_rate(uncapped, target, start, 1.0).rate);
}

}  // namespace seamark::om
