// The simulations that a sensitivity analysis rests on, and how much each counts.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "results/scoring/figure.hpp"
#include "results/scoring/pool.hpp"

namespace seamark::results {

/// With fewer scores than this, nothing is estimated.
inline constexpr std::int64_t kFewestScores = 20;

/// Each simulation's weight, u = w / n, where its model has the weight w and n scores that are not
/// NaN. A NaN gets 0. Empty if there are too few scores, or a model has none.
[[nodiscard]] std::vector<double> simulation_weights(const Pool& pool,
                                                     std::span<const double> scores);

/// A figure whose interval is the normal one.
[[nodiscard]] Figure normal_figure(double value, double se, std::int64_t count,
                                   std::int64_t undefined = 0);
/// One that could not be estimated.
[[nodiscard]] Figure unknown_figure(std::int64_t count = 0, std::int64_t undefined = 0);

}  // namespace seamark::results
