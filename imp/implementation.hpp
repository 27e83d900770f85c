// How fleets follow advice: regulations in, orders and gear out.
#pragma once

#include <vector>

#include "imp/regulations.hpp"
#include "om/fishery.hpp"

namespace seamark::imp {

/// One simulation's implementation errors, which all procedures meet alike.
class Implementation {
 public:
  explicit Implementation(const om::World& world);

  /// Resets the fishery for a projection year and gives it its orders. With t counted from the
  /// first projection year:
  ///
  ///   target = (TAC x the fleet's share + the quota that it carried over) x TAC_y(t)
  ///   level  = catchability(t) x last historical level x effort x E_y(t)
  ///   advised lengths are multiplied by SizeLim_y(t)
  ///
  /// With neither a TAC nor effort advice, a fleet keeps its last historical effort, or catch if
  /// that drives it, without error. If `exact`, no error applies. Advice can close ground, but
  /// cannot open what the study closes.
  void direct(om::Fishery& fishery, int year, const Regulations& rules, bool exact);

 private:
  void order_quota(om::Fishery& fishery, int fleet, const Regulations& rules, double error) const;
  void change_gear(om::Harvest& harvest, int fleet, const Regulations& rules, double error);

  const om::World& world_;
  std::vector<double> tac_error_;
  std::vector<double> effort_error_;
  std::vector<double> size_error_;
  std::vector<double> open_;    ///< By fleet and area.
  std::vector<om::Gear> gear_;  ///< By fleet and group, as the advice changes it.
};

/// The fraction of any TAC that is a fleet's: as advised, or else its tac_share.
[[nodiscard]] double share_of(const om::World& world, const Regulations& rules, int fleet);

/// A fleet's share of the TAC in force, as a weight. It is 0 if no TAC binds the fleet.
[[nodiscard]] double quota_of(const om::World& world, const Regulations& rules, int fleet);

/// The level that a fleet fished at, over the year's catchability if that is a projection year.
[[nodiscard]] double standard_level(const om::World& world, const om::Fishery& fishery, int year,
                                    int fleet);

/// The effort that was fished, relative to the last historical year's: each fleet's level over its
/// catchability and its last historical level, averaged in that year's proportions. Effort that a
/// closure displaces and that does not move is not counted. NaN if there is fishing now and there
/// was none then. Only the fleets that the rules bind are counted: by default, all.
[[nodiscard]] double realised_effort(const om::World& world, const om::Fishery& fishery, int year,
                                     const Regulations& rules = {});

}  // namespace seamark::imp
