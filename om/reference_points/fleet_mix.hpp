// The proportions in which the fleets fish in one year, beside those behind the reference points.
#pragma once

#include <span>
#include <vector>

#include "om/harvest.hpp"

namespace seamark::om {

/// Each fleet's FleetWorld::mix.
[[nodiscard]] std::vector<double> reference_mix(const World& world);

class FleetMix {
 public:
  explicit FleetMix(const World& world) : world_(&world) {}

  /// Takes the proportions of the rates in force, each averaged over the areas by their size. The
  /// harvest must outlive the calls below.
  void measure(const Harvest& harvest) {
    if (world_->shape.fleets > 1) measure_fleets(harvest);
  }

  /// Whether they differ from the reference mix by more than rounding.
  [[nodiscard]] bool has_moved() const { return has_moved_; }
  /// Spawning biomass per recruit at this reported F, in an equilibrium that is like those of the
  /// reference points in all but the mix. It must have moved.
  [[nodiscard]] double eggs_per_recruit(int year, double f) const;
  /// The largest difference that they make, in any group and at any age, to the fleets' joint
  /// selectivity: the sum of share x dead(a), scaled to a maximum of 1.
  [[nodiscard]] double change_in_selectivity();

 private:
  void measure_fleets(const Harvest& harvest);
  /// Returns its largest value, before scaling.
  double joint_selectivity(std::span<const double> mix, std::vector<double>& joint);

  const World* world_;
  const Harvest* harvest_ = nullptr;
  bool has_moved_ = false;
  std::vector<double> reference_;
  std::vector<double> shares_;
  std::vector<const double*> rows_;
  std::vector<double> joint_now_;
  std::vector<double> joint_then_;
};

}  // namespace seamark::om
