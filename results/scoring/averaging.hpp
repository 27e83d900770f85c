// From one score for each simulation to a figure with its Monte Carlo error.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "results/scoring/estimate.hpp"
#include "results/scoring/figure.hpp"
#include "results/scoring/intervals.hpp"

namespace seamark::results {

/// How the simulations' scores become one figure.
struct Averaging {
  std::optional<double> quantile = {};  ///< In place of the mean.
  Scores scores = Scores::amounts;
  int highest_of = 1;  ///< See Figure.
  /// The quantile is one of the scores, and never between two, as a year must be.
  bool in_steps = false;
};

/// The least score at or below which the share p of the weight lies. NaN if there are none.
[[nodiscard]] double stepped_quantile(std::span<const WeightedScore> sorted, double p);

[[nodiscard]] Figure figure_of(const Estimate& mean, Scores scores = Scores::amounts);

/// The mean, or a quantile, of the scores of simulations 0, 1, ...
[[nodiscard]] Figure across_simulations(std::span<const double> scores, const Averaging& how = {});

/// The figure of `a` less that of `b`, over the simulations in which both have a score. The luck
/// that they share cancels out of its error.
[[nodiscard]] Figure paired_difference(std::span<const double> a, std::span<const double> b,
                                       const Averaging& how = {});

/// The same for any way of weighting the simulations. `quantile` replaces each score by its
/// influence on the figure.
[[nodiscard]] Figure paired_with(std::span<const double> a, std::span<const double> b,
                                 const Averaging& how,
                                 const std::function<Figure(std::span<const double>, Scores)>& mean,
                                 const std::function<Figure(std::vector<double>&)>& quantile);

}  // namespace seamark::results
