#include "core/random.hpp"

#include <algorithm>
#include <array>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace seamark {

double Random::normal() { return boost::random::normal_distribution<double>()(engine_); }

double Random::gamma(double shape) {
  return boost::random::gamma_distribution<double>(shape)(engine_);
}

double Random::lognormal(double log_sd) {
  return log_sd == 0.0 ? 1.0 : std::exp(log_sd * (normal() - 0.5 * log_sd));
}

std::int64_t Random::binomial(std::int64_t trials, double chance) {
  if (trials <= 0 || chance <= 0.0) return 0;
  if (chance >= 1.0) return trials;
  return boost::random::binomial_distribution<std::int64_t>(trials, chance)(engine_);
}

/// Draws each trial as a 31-bit number, and counts how many fall below each running sum. The
/// counting is done in vectors, so this is much quicker than a binomial for each cell.
void Random::count_few(int trials, std::span<double> sums) {
  constexpr int kGroup = 16;
  constexpr std::int32_t kNever = std::numeric_limits<std::int32_t>::max();
  std::array<std::int32_t, kFewTrials + kGroup> draws;
  for (int i = 0; i < trials; i += 2) {
    const std::uint64_t bits = engine_();
    draws[i] = static_cast<std::int32_t>(bits >> 33U);
    draws[i + 1] = static_cast<std::int32_t>(bits & 0x7fffffffU);
  }
  std::fill_n(draws.begin() + trials, kGroup, kNever);
  const double whole = sums.back();
  int earlier = 0;
  for (double& cell : sums) {
    int below = trials;
    if (earlier < trials && cell < whole) {
      const auto edge = static_cast<std::int32_t>(cell / whole * kNever);
      std::array<std::int32_t, 4> lanes{};
      for (int first = 0; first < trials && edge > 0; first += kGroup) {
        const std::int32_t* group = &draws[first];
        for (int i = 0; i < 4; ++i) {
          lanes[i] += (group[i] < edge ? 1 : 0) + (group[i + 4] < edge ? 1 : 0) +
                      (group[i + 8] < edge ? 1 : 0) + (group[i + 12] < edge ? 1 : 0);
        }
      }
      below = lanes[0] + lanes[1] + lanes[2] + lanes[3];
    }
    cell = below - earlier;
    earlier = below;
  }
}

void Random::multinomial(std::int64_t trials, std::span<const double> weights,
                         std::span<double> counts) {
  std::partial_sum(weights.begin(), weights.end(), counts.begin());
  if (counts.empty() || !(counts.back() > 0.0)) return;
  if (trials <= kFewTrials) return count_few(static_cast<int>(trials), counts);
  // Each cell is binomial given the cells after it. Running sums from the front make the first
  // cell with any weight take, exactly, all that is left.
  for (std::size_t cell = weights.size(); cell-- > 0;) {
    const std::int64_t count =
        weights[cell] > 0.0 ? binomial(trials, weights[cell] / counts[cell]) : 0;
    counts[cell] = static_cast<double>(count);
    trials -= count;
  }
}

double log_sd_of_cv(double cv) { return std::sqrt(std::log1p(cv * cv)); }

}  // namespace seamark
