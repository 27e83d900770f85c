// Limits that a study puts on any procedure, with no change to its code.
#pragma once

#include <optional>
#include <vector>

#include "imp/regulations.hpp"

namespace seamark::mse {

struct Limits {
  std::optional<double> max_rise;  ///< Of the TAC or effort, as a share of the previous one.
  std::optional<double> max_fall;
  std::optional<double> min_tac;
  std::optional<double> max_tac;
  std::optional<double> carry_over;  ///< The most of a quota that may be left to the next year.
  int lag = 0;                       ///< The latest years of data that are withheld.
  std::optional<int> interval;       ///< In place of the study's.
  std::optional<int> start;          ///< The calendar year of the first advice.
  std::vector<int> fleets;  ///< The positions of the fleets that advice binds. Empty for all.

  bool operator==(const Limits&) const = default;

  [[nodiscard]] bool binds_only_some(int all) const {
    return !fleets.empty() && static_cast<int>(fleets.size()) < all;
  }

  /// The advised value, held within the largest rise and fall. From 0 any rise is allowed, or a
  /// closed fishery could never reopen.
  [[nodiscard]] double limit_change(double advised, double previous) const {
    if (imp::is_closure(previous)) return advised;
    if (max_rise && advised > previous * (1.0 + *max_rise)) return previous * (1.0 + *max_rise);
    return max_fall && advised < previous * (1.0 - *max_fall) ? previous * (1.0 - *max_fall)
                                                              : advised;
  }

  /// The floor and the ceiling come last, and so override the limits on change.
  [[nodiscard]] double limit_tac(double advised, double previous) const {
    const double tac = limit_change(advised, previous);
    if (min_tac && tac < *min_tac) return *min_tac;
    return max_tac && tac > *max_tac ? *max_tac : tac;
  }
};

}  // namespace seamark::mse
