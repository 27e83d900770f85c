#include "om/reference_points/fleet_mix.hpp"

#include <algorithm>
#include <cmath>

#include "om/reference_points/equilibrium.hpp"

namespace seamark::om {

std::vector<double> reference_mix(const World& world) {
  std::vector<double> mix;
  mix.reserve(world.fleets.size());
  for (const FleetWorld& fleet : world.fleets) mix.push_back(fleet.mix);
  return mix;
}

void FleetMix::measure_fleets(const Harvest& harvest) {
  constexpr double kRounding = 1e-9;
  const Shape& shape = world_->shape;
  if (reference_.empty()) reference_ = reference_mix(*world_);
  harvest_ = &harvest;
  shares_.assign(shape.fleets, 0.0);
  double total = 0.0;
  for (int f = 0; f < shape.fleets; ++f) {
    for (int r = 0; r < shape.areas; ++r) shares_[f] += world_->space.size[r] * harvest.rate(f, r);
    total += shares_[f];
  }
  has_moved_ = false;
  for (int f = 0; f < shape.fleets && total > 0.0; ++f) {
    shares_[f] /= total;
    has_moved_ = has_moved_ || std::abs(shares_[f] - reference_[f]) > kRounding;
  }
}

double FleetMix::eggs_per_recruit(int year, double f) const {
  const std::unique_ptr<Equilibrium> equilibrium = make_equilibrium(*world_);
  equilibrium->set_mix(shares_);
  equilibrium->set_year(year, *harvest_);
  return equilibrium->eggs_per_recruit(f);
}

double FleetMix::joint_selectivity(std::span<const double> mix, std::vector<double>& joint) {
  const Shape& shape = world_->shape;
  const int count = padded(world_->model.ages);
  rows_.resize(shape.fleets);
  joint.resize(static_cast<std::size_t>(shape.groups) * count);
  double most = 0.0;
  for (int g = 0; g < shape.groups; ++g) {
    for (int f = 0; f < shape.fleets; ++f) rows_[f] = harvest_->gear_of(f, g).dead.data();
    most = std::max(most, world_->kernel.combine_rows(rows_.data(), mix.data(), shape.fleets,
                                                      &joint[g * count], count));
  }
  return most;
}

double FleetMix::change_in_selectivity() {
  if (!has_moved_) return 0.0;
  const double most_now = joint_selectivity(shares_, joint_now_);
  const double most_then = joint_selectivity(reference_, joint_then_);
  if (!(most_now > 0.0 && most_then > 0.0)) return 0.0;
  const double to_now = most_now / most_then;
  double largest = 0.0;
  for (std::size_t i = 0; i < joint_now_.size(); ++i)
    largest = std::max(largest, std::abs(joint_now_[i] - to_now * joint_then_[i]));
  return largest / most_now;
}

}  // namespace seamark::om
