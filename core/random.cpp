#include "core/random.hpp"

#include <algorithm>
#include <array>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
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

/// Draws each trial as a 32-bit number, and finds its cell among the running sums through a guide
/// table on its top 8 bits (Chen and Asau 1974). For few trials that is much quicker than a
/// binomial for each cell.
void Random::count_few(int trials, std::span<double> sums) {
  constexpr std::int64_t kAll = std::int64_t{1} << 32U;
  std::array<std::int64_t, kFewCells> ends;  // The first draw beyond each cell.
  std::array<int, kFewCells> counts;
  std::array<std::uint8_t, 257> guide{};
  const double whole = sums.back();
  const double scale = 0x1p32 / whole;
  for (std::size_t cell = 0; cell < sums.size(); ++cell) {
    ends[cell] = sums[cell] < whole ? static_cast<std::int64_t>(sums[cell] * scale) : kAll;
    counts[cell] = 0;
    ++guide[(ends[cell] + 0xffffff) >> 24U];
  }
  std::partial_sum(guide.begin(), guide.end(), guide.begin());
  const auto place = [&](std::int64_t draw) {
    std::size_t cell = guide[draw >> 24U];
    while (draw >= ends[cell]) ++cell;
    ++counts[cell];
  };
  pcg64 engine = engine_;  // A copy stays in registers.
  for (int i = 0; i < trials; i += 2) {
    const std::uint64_t bits = engine();
    place(static_cast<std::int64_t>(bits >> 32U));
    if (i + 1 < trials) place(static_cast<std::int64_t>(bits) & (kAll - 1));
  }
  engine_ = engine;
  std::copy_n(counts.begin(), sums.size(), sums.begin());
}

void Random::multinomial(std::int64_t trials, std::span<const double> weights,
                         std::span<double> counts) {
  std::partial_sum(weights.begin(), weights.end(), counts.begin());
  if (counts.empty() || !(counts.back() > 0.0)) return;
  if (trials <= kFewTrials && counts.size() <= kFewCells && counts.back() > 1e-250)
    return count_few(static_cast<int>(trials), counts);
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
