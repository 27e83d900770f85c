#include "results/scoring/averaging.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/quantiles.hpp"
#include "results/scoring/intervals.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

Figure mean_across(std::span<const double> scores, Scores kind = Scores::amounts) {
  Estimate mean;
  for (const double score : scores) mean.add(score);
  return figure_of(mean, kind);
}

/// The quantile Q(p). Its standard error is s dQ/dp, where s = sqrt(p (1 - p) / n) and the slope is
/// taken across p +- 1.96 s (Woodruff 1952).
///
/// Each score is replaced by its influence: which side of Q(p) it is on, scaled so that the mean
/// of the influences has that same standard error.
Figure quantile_with_influences(std::vector<double>& scores, const Averaging& how) {
  const double p = how.quantile.value_or(0.5);
  std::vector<WeightedScore> sorted;
  for (const double score : scores) {
    if (!std::isnan(score)) sorted.push_back({score, 0.0});
  }
  const std::size_t n = sorted.size();
  if (n < 2) return mean_across(scores);
  for (WeightedScore& each : sorted) each.weight = 1.0 / static_cast<double>(n);
  std::sort(sorted.begin(), sorted.end(), [](auto& a, auto& b) { return a.score < b.score; });
  const double s = std::sqrt(p * (1.0 - p) / static_cast<double>(n));
  const double from = std::max(0.0, p - kZ95 * s);
  const double to = std::min(1.0, p + kZ95 * s);
  const std::vector<double> q = quantiles(scores, {from, p, to});
  const double value = how.in_steps ? stepped_quantile(sorted, p) : q[1];
  const double se = s * (q[2] - q[0]) / (to - from);

  for (double& score : scores) {
    if (!std::isnan(score)) score = (score > value ? 1.0 : 0.0) - (score < value ? 1.0 : 0.0);
  }
  const Figure sides = mean_across(scores);
  for (double& score : scores) score *= sides.se > 0.0 ? se / sides.se : 0.0;
  return {.value = value,
          .se = std::isfinite(se) ? se : std::nan(""),
          .count = sides.count,
          .undefined = sides.undefined,
          .known_interval = interval_of_quantile(sorted, p, how.scores)};
}

/// a - b, or 0 if they differ only by rounding.
double real_difference(double a, double b) {
  return std::isfinite(a) && is_tie(a, b) ? 0.0 : a - b;
}

/// `left` and `right` are the influences on the quantiles `first` and `second`.
Figure difference_of_quantiles(const Figure& first, const Figure& second, std::vector<double>& left,
                               std::span<const double> right, double p,
                               const std::function<double(std::span<const double>)>& error) {
  // A quantile in a gap between models has an error but no influences, so none of it can cancel.
  const double unpaired = std::hypot(first.weighting && error(left) == 0.0 ? first.se : 0.0,
                                     second.weighting && error(right) == 0.0 ? second.se : 0.0);
  for (std::size_t i = 0; i < left.size(); ++i) left[i] -= right[i];
  Figure gap{real_difference(first.value, second.value), std::nan(""), first.count,
             first.undefined};
  if (std::isnan(first.se) || std::isnan(second.se)) return gap;
  gap.se = std::hypot(error(left), unpaired);
  const double both = 2.0 * first.se * second.se;
  const double correlation =
      both > 0.0 ? (first.se * first.se + second.se * second.se - gap.se * gap.se) / both : 0.0;
  // The correlation rests on the few simulations beyond the quantile. Two more, which disagree,
  // keep it from being taken as perfect.
  const double few = first.effective_count() * std::min(p, 1.0 - p);
  const Interval ends =
      interval_of_difference(first, second, std::clamp(correlation, -1.0, 1.0) * few / (few + 2.0));
  gap.known_interval = {std::min(ends.low, gap.value), std::max(ends.high, gap.value)};
  return gap;
}

}  // namespace

double stepped_quantile(std::span<const WeightedScore> sorted, double p) {
  double total = 0.0;
  for (const WeightedScore& each : sorted) total += each.weight;
  double below = 0.0;
  for (const WeightedScore& each : sorted) {
    below += each.weight;
    if (below >= p * total * (1.0 - kTie)) return each.score;
  }
  return std::nan("");
}

Figure figure_of(const Estimate& mean, Scores scores) {
  Figure figure{mean.mean(), mean.standard_error(), mean.count(), mean.undefined()};
  const auto n = static_cast<double>(mean.count());
  Interval range{mean.least(), mean.most()};
  if (scores != Scores::amounts) range = {scores == Scores::shares ? 0.0 : -1.0, 1.0};
  figure.shape = {scores, mean.third_moment() / (n * n), (figure.value - range.low) / n,
                  (range.high - figure.value) / n};
  return figure;
}

Figure across_simulations(std::span<const double> scores, const Averaging& how) {
  if (!how.quantile) {
    Figure mean = mean_across(scores, how.scores);
    mean.highest_of = how.highest_of;
    return mean;
  }
  std::vector<double> influences(scores.begin(), scores.end());
  return quantile_with_influences(influences, how);
}

Figure paired_difference(std::span<const double> a, std::span<const double> b,
                         const Averaging& how) {
  return paired_with(a, b, how, mean_across, [&](std::vector<double>& scores) {
    return quantile_with_influences(scores, how);
  });
}

Figure paired_with(std::span<const double> a, std::span<const double> b, const Averaging& how,
                   const std::function<Figure(std::span<const double>, Scores)>& mean,
                   const std::function<Figure(std::vector<double>&)>& quantile) {
  std::vector<double> left(a.begin(), a.end());
  std::vector<double> right(b.begin(), b.end());
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (std::isnan(left[i]) || std::isnan(right.at(i))) left[i] = right[i] = std::nan("");
  }
  if (how.quantile) {
    const Figure first = quantile(left);
    const Figure second = quantile(right);
    return difference_of_quantiles(
        first, second, left, right, *how.quantile,
        [&](std::span<const double> scores) { return mean(scores, Scores::amounts).se; });
  }
  const Figure first = mean(left, how.scores);
  const Figure second = mean(right, how.scores);
  for (std::size_t i = 0; i < left.size(); ++i) left[i] = real_difference(left[i], right[i]);
  Figure gap = mean(left, how.scores == Scores::amounts ? how.scores : Scores::share_changes);
  if (std::isnan(first.se) || std::isnan(second.se)) {
    return {first.value - second.value, std::nan(""), first.count, first.undefined};
  }
  gap.known_interval = interval_of_mean(gap, kTail / how.highest_of, kTail / how.highest_of);
  return gap;
}

}  // namespace seamark::results
