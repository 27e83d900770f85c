#include "results/scoring/intervals.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

namespace seamark::results {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// A mean with less skewness than this is near enough normal: Cochran's rule, n > 25 g^2.
constexpr double kMarkedSkew = 0.2;

/// How far above the mean of n scores its bound lies. They have the second and third central
/// moments m2 and m3, and the extra score lies `reach` above their mean.
///
/// The n + 1 scores are replaced by two values with the same three moments. The weighted mean then
/// has a beta distribution between them, with the first three moments of the true one.
double margin_above(double n, double m2, double m3, double reach, double tail) {
  const double all = n + 1.0;
  const double shift = reach / all;
  const double extra = reach - shift;
  const double variance = (n * (m2 + shift * shift) + extra * extra) / all;
  if (!(variance > 0.0)) return 0.0;
  const double third =
      (n * (m3 - 3.0 * m2 * shift - shift * shift * shift) + extra * extra * extra) / all;
  const double lean = third / variance;
  if (!std::isfinite(lean)) return HUGE_VAL;
  const double gap = std::sqrt(lean * lean + 4.0 * variance);  // Between the two values.
  const double upper = std::clamp(0.5 * (1.0 - lean / gap), 0.5 / all, 1.0 - 0.5 / all);
  const double weight =
      boost::math::ibetac_inv(all * upper, all * (1.0 - upper), tail, InDoubles());
  return std::max(0.0, shift + gap * (weight - upper));
}

/// The greatest k for which P(Binomial(n, p) < k) is within the tail.
std::int64_t rank_within_tail(std::int64_t n, double p) {
  std::int64_t within = 0;
  for (std::int64_t beyond = n + 1; beyond - within > 1;) {
    const std::int64_t k = (within + beyond) / 2;
    const double chance =
        boost::math::ibetac(static_cast<double>(k), static_cast<double>(n - k + 1), p, InDoubles());
    (chance <= kTail ? within : beyond) = k;
  }
  return within;
}

Interval within_bounds(Interval ends, Scores scores) {
  if (scores == Scores::amounts) return ends;
  return {std::max(ends.low, scores == Scores::shares ? 0.0 : -1.0), std::min(ends.high, 1.0)};
}

}  // namespace

Interval Figure::interval() const {
  // A true highest mean is no lower than the one in any year, so only the low end must allow for
  // the choice among them.
  return known_interval ? *known_interval : interval_of_mean(*this, kTail / highest_of, kTail);
}

Interval interval_of_mean(const Figure& mean, double tail_below, double tail_above) {
  const double n = mean.effective_count();
  if (!std::isfinite(mean.se) || !(n > 1.0)) return {std::nan(""), std::nan("")};
  const double m2 = (n - 1.0) * mean.se * mean.se;
  const double m3 = n * n * mean.shape.third;
  const bool is_skewed = std::abs(mean.shape.third) > kMarkedSkew * std::pow(mean.se, 3);
  const auto margin = [&](double skew, double pull, double tail) {
    const double bound = margin_above(n, m2, skew, n * pull, tail);
    if (mean.shape.scores != Scores::amounts) return bound;
    const boost::math::students_t_distribution<double, InDoubles> student(n - 1.0);
    return std::max(is_skewed ? bound : 0.0, -quantile(student, tail) * mean.se);
  };
  return within_bounds({mean.value - margin(-m3, mean.shape.pull_down, tail_below),
                        mean.value + margin(m3, mean.shape.pull_up, tail_above)},
                       mean.shape.scores);
}

Interval interval_of_quantile(std::span<const WeightedScore> sorted, double p, Scores scores) {
  double heaviest = 0.0;
  for (const WeightedScore& each : sorted) heaviest = std::max(heaviest, each.weight);
  const auto n = static_cast<std::int64_t>(1.0 / heaviest + 1e-6);
  const auto end = [&](auto from, auto to, double share, double unbounded) {
    const std::int64_t rank = rank_within_tail(n, share);
    if (rank == 0) return unbounded;
    double beyond = (static_cast<double>(rank) - 0.5) / static_cast<double>(n);
    while (from + 1 != to && (beyond -= from->weight) > 0.0) ++from;
    return from->score;
  };
  return within_bounds({end(sorted.begin(), sorted.end(), p, -HUGE_VAL),
                        end(sorted.rbegin(), sorted.rend(), 1.0 - p, HUGE_VAL)},
                       scores);
}

Interval interval_of_difference(const Figure& a, const Figure& b, double correlation) {
  const auto margin = [&](double x, double y) {
    if (std::isinf(x) || std::isinf(y)) return HUGE_VAL;
    return std::sqrt((x - y) * (x - y) + 2.0 * (1.0 - correlation) * std::abs(x * y));
  };
  const Interval first = a.interval();
  const Interval second = b.interval();
  const double gap = a.value - b.value;
  return {gap - margin(a.value - first.low, second.high - b.value),
          gap + margin(first.high - a.value, b.value - second.low)};
}

}  // namespace seamark::results
