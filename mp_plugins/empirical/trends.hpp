// The recent trend of the index, for the rules that follow it.
#pragma once

#include "common.hpp"

namespace seamark::mp {

/// Notes the slope, or declines if there is none.
[[nodiscard]] inline bool has_slope(const Trend& trend, Call& call) {
  if (!call.require(trend.points() >= 2, "fewer than two recent index values are known")) {
    return false;
  }
  call.note("slope", trend.slope());
  return true;
}

/// Declines if there are replicates, but no standard error to draw slopes with.
[[nodiscard]] inline bool can_draw_slope(const Trend& trend, Call& call) {
  return call.require(call.reps() <= 1 || trend.points() >= 3,
                      "replicates need three recent index values, for the slope's error");
}

/// The last `years` of the index, widened if gaps leave too few values for a slope and its draws.
inline Series slope_window(const Data& data, const Call& call, int years) {
  return window_holding(data.series(SEAMARK_INDEX), years, call.reps() > 1 ? 3 : 2);
}

/// ln I against year, numbered from 0. Declines if that gives no slope.
inline Trend log_index_trend(const Series& index, Call& call) {
  Trend trend;
  for (int year = 0; year < index.size(); ++year) {
    if (index[year] <= 0.0) {
      call.decline("a recent index value is not positive, so it has no logarithm");
      return {};
    }
    trend.add(year, std::log(index[year]));
  }
  return has_slope(trend, call) ? trend : Trend();
}

}  // namespace seamark::mp
