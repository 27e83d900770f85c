// From one score for each simulation to a figure with its Monte Carlo error.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "results/estimate.hpp"

namespace seamark::results {

/// The half-width of a 95% interval, in standard errors.
inline constexpr double kZ95 = 1.959963984540054;

struct Figure {
  double value = 0.0;          ///< NaN if no simulation has a score.
  double se = 0.0;             ///< NaN if fewer than two have, or a mean is infinite.
  std::int64_t count = 0;      ///< The simulations that it rests on.
  std::int64_t undefined = 0;  ///< Those left out, because their score is NaN.

  /// What the three functions below give for a figure that pools models.
  struct Weighting {
    double count = 0.0;
    double left_out = 0.0;
    double without_them = 0.0;
  };
  std::optional<Weighting> weighting = {};

  /// The number of equally weighted simulations that would be as informative.
  [[nodiscard]] double effective_count() const {
    return weighting ? weighting->count : static_cast<double>(count);
  }
  /// The share of the simulations that is left out.
  [[nodiscard]] double left_out() const {
    return weighting ? weighting->left_out
                     : static_cast<double>(undefined) / static_cast<double>(count + undefined);
  }
  /// The mean, had those all scored 0.
  [[nodiscard]] double without_them() const {
    return weighting ? weighting->without_them : value * (1.0 - left_out());
  }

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

/// The same for any way of averaging. `figure` replaces each score by its influence on the figure,
/// and `error_of_mean` gives the standard error of a mean.
[[nodiscard]] Figure paired_with(
    std::span<const double> a, std::span<const double> b,
    const std::function<Figure(std::vector<double>&)>& figure,
    const std::function<double(std::span<const double>)>& error_of_mean);

}  // namespace seamark::results
