// From one score for each simulation to a figure with its Monte Carlo error.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "results/estimate.hpp"

namespace seamark::results {

/// The half-width of a 95% interval, in standard errors.
inline constexpr double kZ95 = 1.959963984540054;

struct Figure {
  double value = 0.0;          ///< NaN if no simulation has a score.
  double se = 0.0;             ///< NaN if fewer than two have, or a mean is infinite.
  std::int64_t count = 0;      ///< The simulations that it rests on.
  std::int64_t undefined = 0;  ///< Those left out, because their score is NaN.

  /// The 95% interval.
  [[nodiscard]] double low() const { return value - kZ95 * se; }
  [[nodiscard]] double high() const { return value + kZ95 * se; }
  /// For a difference: whether the two can be told apart.
  [[nodiscard]] bool excludes_zero() const { return low() > 0.0 || high() < 0.0; }
};

[[nodiscard]] Figure figure_of(const Estimate& mean);

/// The mean, or a quantile, of the scores of simulations 0, 1, ...
[[nodiscard]] Figure across_simulations(std::span<const double> scores,
                                        std::optional<double> quantile = {});

/// The figure of `a` less that of `b`, over the simulations in which both have a score. The luck
/// that they share cancels out of its standard error.
[[nodiscard]] Figure paired_difference(std::span<const double> a, std::span<const double> b,
                                       std::optional<double> quantile = {});

}  // namespace seamark::results
