// One simulation's yearly draws. Each series has its own stream and is drawn in order of year, so
// a longer projection starts with the same values.
#pragma once

#include <cmath>
#include <vector>

#include "om/model/draws.hpp"

namespace seamark::om {

/// A series of the stock, obs or imp section: its row of `cpars`, or else new draws.
[[nodiscard]] std::vector<double> draw_series(const Draws& draws, Series series, int group = 0);

/// Historical effort E(y), or `Find`.
[[nodiscard]] std::vector<double> draw_effort(const Draws& draws, int fleet);

/// Catchability in each projection year t = 1.., relative to history's: (1 + qinc/100)^t qvar(t).
[[nodiscard]] std::vector<double> draw_catchability(const Draws& draws, int fleet);

/// The position of a calendar year such as Perr_from, or `otherwise` if it is unset.
[[nodiscard]] inline int first_varying_year(const Model& model, double from, int otherwise = 0) {
  return std::isnan(from) ? otherwise : static_cast<int>(from) - model.calendar_year(0);
}

/// A stationary AR(1) series with mean 0 and standard deviation 1:
/// x(1) = e(1), x(t) = rho x(t - 1) + sqrt(1 - rho^2) e(t), with e standard normal.
[[nodiscard]] std::vector<double> draw_ar1(StreamKey key, double rho, int length);

/// The multipliers on recruitment for all years, given those up to the end of history.
[[nodiscard]] std::vector<double> recruitment_after(const Draws& draws, std::vector<double> past);

}  // namespace seamark::om
