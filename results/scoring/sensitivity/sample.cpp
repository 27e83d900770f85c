#include "results/scoring/sensitivity/sample.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::results {

std::vector<double> simulation_weights(const Pool& pool, std::span<const double> scores) {
  std::vector<double> weights;
  weights.reserve(scores.size());
  std::int64_t total = 0;
  for (std::size_t m = 0; m < pool.weights().size(); ++m) {
    const std::span<const double> own = pool.part(scores, m);
    const std::int64_t count = std::ranges::count_if(own, [](double y) { return !std::isnan(y); });
    if (count == 0) return {};
    total += count;
    const double each = pool.weights()[m] / static_cast<double>(count);
    for (const double score : own) weights.push_back(std::isnan(score) ? 0.0 : each);
  }
  if (total < kFewestScores) return {};
  return weights;
}

Figure normal_figure(double value, double se, std::int64_t count, std::int64_t undefined) {
  return {.value = value,
          .se = se,
          .count = count,
          .undefined = undefined,
          .known_interval = Interval{value - kZ95 * se, value + kZ95 * se}};
}

Figure unknown_figure(std::int64_t count, std::int64_t undefined) {
  return normal_figure(std::nan(""), std::nan(""), count, undefined);
}

}  // namespace seamark::results
