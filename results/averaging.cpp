#include "results/averaging.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/quantiles.hpp"

namespace seamark::results {
namespace {

Figure mean_across(std::span<const double> scores) {
  Estimate mean;
  for (const double score : scores) mean.add(score);
  return figure_of(mean);
}

/// The quantile Q(p). Its standard error is s dQ/dp, where s = sqrt(p (1 - p) / n) and the slope is
/// taken across p +- 1.96 s (Woodruff 1952).
///
/// Each score is replaced by its influence: which side of Q(p) it is on, scaled so that the mean
/// of the influences has that same standard error.
Figure quantile_with_influences(std::vector<double>& scores, double p) {
  const auto n =
      std::count_if(scores.begin(), scores.end(), [](double x) { return !std::isnan(x); });
  if (n < 2) return mean_across(scores);
  const double s = std::sqrt(p * (1.0 - p) / static_cast<double>(n));
  const double from = std::max(0.0, p - kZ95 * s);
  const double to = std::min(1.0, p + kZ95 * s);
  const std::vector<double> q = quantiles(scores, {from, p, to});
  const double value = q[1];
  const double se = s * (q[2] - q[0]) / (to - from);

  for (double& score : scores) {
    if (!std::isnan(score)) score = (score > value ? 1.0 : 0.0) - (score < value ? 1.0 : 0.0);
  }
  const Figure sides = mean_across(scores);
  for (double& score : scores) score *= sides.se > 0.0 ? se / sides.se : 0.0;
  return {value, std::isfinite(se) ? se : std::nan(""), sides.count, sides.undefined};
}

}  // namespace

Figure figure_of(const Estimate& mean) {
  return {mean.mean(), mean.standard_error(), mean.count(), mean.undefined()};
}

Figure across_simulations(std::span<const double> scores, std::optional<double> quantile) {
  if (!quantile) return mean_across(scores);
  std::vector<double> influences(scores.begin(), scores.end());
  return quantile_with_influences(influences, *quantile);
}

Figure paired_difference(std::span<const double> a, std::span<const double> b,
                         std::optional<double> quantile) {
  return paired_with(
      a, b,
      [&](std::vector<double>& scores) {
        return quantile ? quantile_with_influences(scores, *quantile) : mean_across(scores);
      },
      [](std::span<const double> scores) { return mean_across(scores).se; });
}

Figure paired_with(std::span<const double> a, std::span<const double> b,
                   const std::function<Figure(std::vector<double>&)>& figure,
                   const std::function<double(std::span<const double>)>& error_of_mean) {
  std::vector<double> left(a.begin(), a.end());
  std::vector<double> right(b.begin(), b.end());
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (std::isnan(left[i]) || std::isnan(right.at(i))) left[i] = right[i] = std::nan("");
  }
  const Figure first = figure(left);
  const Figure second = figure(right);
  // A quantile in a gap between models has an error but no influences, so none of it can cancel.
  const double unpaired =
      std::hypot(first.weighting && error_of_mean(left) == 0.0 ? first.se : 0.0,
                 second.weighting && error_of_mean(right) == 0.0 ? second.se : 0.0);
  for (std::size_t i = 0; i < left.size(); ++i) left[i] -= right[i];
  const bool has_error = !std::isnan(first.se) && !std::isnan(second.se);
  return {first.value - second.value,
          has_error ? std::hypot(error_of_mean(left), unpaired) : std::nan(""), first.count,
          first.undefined};
}

}  // namespace seamark::results
