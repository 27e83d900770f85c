// A run through history for conditioning, and what the projection inherits from it.
#pragma once

#include <optional>
#include <vector>

#include "om/fishery.hpp"

namespace seamark::om {

class TrialHistory {
 public:
  explicit TrialHistory(World& world);

  /// Runs history with the world as it now is, and gives SSB / SSB0 in the last year.
  double depletion();

  /// Of the last run: a fleet's landings in the last five years.
  [[nodiscard]] double recent_landings(int fleet) const;
  /// Of the last run: the first given catch that the stock could not supply.
  [[nodiscard]] const std::optional<Problem>& shortfall() const { return shortfall_; }

  /// Sets each fleet's last level and pull, mix, and shares of a TAC, from the last run.
  void hand_over();

 private:
  void note_year();
  void note_habits();
  void note_shortfall();
  [[nodiscard]] double level_of(int fleet) const;
  void share_tac();

  World& world_;
  Population population_;
  Fishery fishery_;
  std::vector<double> recent_;  ///< Landings in the last five years, by fleet and area.
  // From the latest year with any fishing, so that a closure at the end of history leaves the
  // fleets their habits.
  std::vector<double> levels_;  ///< By fleet.
  std::vector<double> pulls_;   ///< By fleet and area, from that fleet's latest year.
  std::optional<Problem> shortfall_;
};

}  // namespace seamark::om
