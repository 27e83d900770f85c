// The advice in force. Each part stands until later advice changes it.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

namespace seamark::imp {

/// Whether a TAC means no fishing: 0, or exactly 1e-15, which is DLMtool's code for that in any
/// unit. A TAC that is merely small may be a real one, in a large unit.
[[nodiscard]] constexpr bool is_closure(double tac) { return tac == 0.0 || tac == 1e-15; }

/// Whether a fleet is in a list of positions, of which an empty one stands for all.
[[nodiscard]] inline bool is_among(const std::vector<int>& fleets, int fleet) {
  return fleets.empty() || std::find(fleets.begin(), fleets.end(), fleet) != fleets.end();
}

struct Regulations {
  std::optional<double> tac;
  std::optional<double> effort;  ///< Relative to the last historical year.
  std::optional<double> lr5;
  std::optional<double> lfr;
  std::optional<double> max_size;
  std::optional<double> rmaxlen;
  std::optional<double> l5;
  std::optional<double> lfs;
  std::optional<double> vmaxlen;
  std::optional<double> discard_rate;
  std::optional<double> discard_mortality;
  std::optional<double> f_over_fmsy;  ///< Overrides the TAC and effort.
  bool closes = false;                ///< Whether `open` has been advised.
  std::vector<double> open;           ///< By area.
  double reallocate = 1.0;
  std::vector<double> fleet_shares;  ///< Of the TAC. If empty, each fleet's tac_share.
  std::vector<double> area_shares;   ///< Of each fleet's quota. If empty, its own tac_split.
  std::vector<double> fleet_effort;  ///< If not empty, `effort` is only their mean.
  std::vector<double> carried;       ///< Quota unused last year, by fleet. Empty for none.
  std::vector<int> fleets;           ///< Those that it binds; empty for all.
  double catch_scale = 1.0;          ///< The quota that each unit of the model's catch uses up.

  [[nodiscard]] bool binds(int fleet) const { return is_among(fleets, fleet); }
  [[nodiscard]] std::optional<double> effort_of(int fleet) const {
    return fleet_effort.empty() ? effort : fleet_effort[fleet];
  }
  [[nodiscard]] bool changes_gear() const {
    return lr5 || lfr || max_size || rmaxlen || l5 || lfs || vmaxlen || discard_rate ||
           discard_mortality;
  }
};

}  // namespace seamark::imp
