// 95% intervals that keep their coverage when the event that matters is rare.
#pragma once

#include <span>

#include "results/scoring/figure.hpp"

namespace seamark::results {

/// The interval of a mean, which may miss with the chance `tail_below` and `tail_above`.
///
/// Each end is Gaffke's (2005) bound: a quantile of the mean of the n scores and one more, the most
/// extreme that there could be, under uniform Dirichlet weights. For scores of 0 and 1 that is the
/// exact binomial interval of Clopper and Pearson. Amounts have no known extreme, so they get
/// Student's interval. If their mean is skewed, it is widened to the bound with the most extreme
/// seen.
[[nodiscard]] Interval interval_of_mean(const Figure& mean, double tail_below, double tail_above);

struct WeightedScore {
  double score;
  double weight;
};

/// The interval of the quantile Q(p), between two of the scores, whose ranks come from the binomial
/// distribution. The scores are in rising order, and their weights sum to 1. Unequal weights count
/// as the fewest equal ones that are no lighter.
[[nodiscard]] Interval interval_of_quantile(std::span<const WeightedScore> sorted, double p,
                                            Scores scores);

/// The interval of a - b, from the interval of each and the correlation r of their errors (Zou and
/// Donner 2008). With x the margin of a on one side, and y that of b on the other,
///
///   margin = sqrt(x^2 + y^2 - 2 r x y)
[[nodiscard]] Interval interval_of_difference(const Figure& a, const Figure& b, double correlation);

}  // namespace seamark::results
