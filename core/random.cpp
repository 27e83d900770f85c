#include "core/random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <cstring>
#include <numeric>

namespace seamark {
namespace {

constexpr unsigned kBelowGuide = 24;  ///< The bits of a 32-bit draw that the guide table ignores.
using Guide = std::array<std::uint8_t, (1U << (32U - kBelowGuide)) + 8>;

/// Running sums, which must stay below 256. One multiplication sums eight bytes.
void accumulate_bytes(Guide& bytes) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::uint64_t kOnes = 0x0101010101010101U;
  std::uint64_t before = 0;
  for (std::size_t first = 0; first < bytes.size(); first += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes[first], 8);
    const std::uint64_t sums = (word + before) * kOnes;
    before += word * kOnes >> 56U;
    std::memcpy(&bytes[first], &sums, 8);
  }
}

}  // namespace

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
  // Boost inverts one uniform when the mean is small, and gives 0 for any below (1 - p)^n. That is
  // at least 1 - n p, so most of a thin tail's draws need no power.
  const double mean = static_cast<double>(trials) * chance;
  if (mean < 0.5) {
    pcg64 ahead = engine_;
    if (static_cast<double>(ahead() >> 11U) * 0x1p-53 < 0.999 - mean) {
      engine_ = ahead;
      return 0;
    }
  }
  return boost::random::binomial_distribution<std::int64_t>(trials, chance)(engine_);
}

/// Draws each trial as a 32-bit number, and finds its cell among the running sums through a guide
/// table on its top 8 bits (Chen and Asau 1974). For few trials that is much quicker than a
/// binomial for each cell.
void Random::count_few(int trials, std::span<double> sums) {
  constexpr std::int64_t kAll = std::int64_t{1} << 32U;
  std::array<std::int64_t, kFewCells> ends;  // The first draw beyond each cell.
  std::array<int, kFewCells> counts;
  Guide guide{};
  const double whole = sums.back();
  const double scale = 0x1p32 / whole;
  for (std::size_t cell = 0; cell < sums.size(); ++cell) {
    ends[cell] = sums[cell] < whole ? static_cast<std::int64_t>(sums[cell] * scale) : kAll;
    counts[cell] = 0;
    ++guide[(ends[cell] + (1 << kBelowGuide) - 1) >> kBelowGuide];
  }
  accumulate_bytes(guide);
  const auto place = [&](std::uint64_t bits) {
    const auto draw = static_cast<std::int64_t>(bits);
    std::size_t cell = guide[bits >> kBelowGuide];
    cell += static_cast<std::size_t>(draw >= ends[cell]);  // As a branch, it is often mispredicted.
    while (draw >= ends[cell]) [[unlikely]]++ cell;
    ++counts[cell];
  };
  pcg64 engine = engine_;  // A copy stays in registers.
  for (int pair = 0; pair < trials / 2; ++pair) {
    const std::uint64_t bits = engine();
    place(bits >> 32U);
    place(bits & (kAll - 1));
  }
  if (trials % 2 == 1) place(engine() >> 32U);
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
