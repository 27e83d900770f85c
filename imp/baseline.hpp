// The year of fishing that advice is measured from while no TAC or effort limit is in force.
#pragma once

#include <optional>
#include <vector>

#include "imp/regulations.hpp"
#include "om/fishery.hpp"

namespace seamark::imp {

class Baseline {
 public:
  /// Keeps what the fishery has just done in this year.
  void record(const om::World& world, const om::Fishery& fishery, int year);

  /// The TAC under which the fleets that the rules bind would take what they did. Each takes only
  /// its share of a TAC.
  [[nodiscard]] double tac(const Regulations& rules, om::TacBasis basis) const;
  /// The effort of these fleets, or of all, relative to the last historical year.
  [[nodiscard]] double effort(const std::vector<int>& fleets) const;

  double catch_scale = 1.0;         ///< From the model's catch in that year to the scale of a TAC.
  std::optional<double> known_tac;  ///< The TAC that was really in force.
  std::optional<double> known_effort;  ///< Likewise, the limit on effort.

 private:
  const om::World* world_ = nullptr;
  om::Caught total_{};
  std::vector<om::Caught> catches_;  ///< By fleet and group.
  std::vector<double> levels_;       ///< By fleet, at the last historical year's catchability.
};

/// The mean of these efforts, one for each fleet, over the fleets that the rules bind and in their
/// last historical proportions.
[[nodiscard]] double mean_effort(const om::World& world, const Regulations& rules,
                                 const std::vector<double>& efforts);

}  // namespace seamark::imp
