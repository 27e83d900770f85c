#include "core/random.hpp"

#include <algorithm>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numeric>

namespace seamark {

void Random::whole_numbers(std::span<std::int32_t> numbers, unsigned bits) {
  const auto top = [&](std::uint64_t word) {
    return static_cast<std::int32_t>(word >> (64U - bits));
  };
  Pcg64 engine = engine_;  // A copy stays in registers.
  for (std::size_t i = 1; i < numbers.size(); i += 2) {
    const std::uint64_t word = engine();
    numbers[i - 1] = top(word);
    numbers[i] = top(word << 32U);
  }
  if (numbers.size() % 2 == 1) numbers.back() = top(engine());
  engine_ = engine;
}

double Random::normal() { return boost::random::normal_distribution<double>()(engine_); }

double Random::gamma(double shape) {
  return boost::random::gamma_distribution<double>(shape)(engine_);
}

double Random::lognormal(double log_sd) {
  return log_sd == 0.0 ? 1.0 : std::exp(log_sd * (normal() - 0.5 * log_sd));
}

/// Subtracts P(0) = (1 - p)^n, P(1), ... from a uniform until it is used up, with
/// P(k + 1) = P(k) (n - k) p / ((k + 1) (1 - p)).
std::int64_t Random::invert_binomial(std::int64_t trials, double chance) {
  const auto n = static_cast<double>(trials);
  double left = uniform();
  if (left < 1.0 - n * chance) return 0;  // P(0) is at least this, so a thin tail needs no power.
  const double odds = chance / (1.0 - chance);
  double mass = std::exp(n * std::log1p(-chance));
  std::int64_t count = 0;
  // Rounding can leave a little of the uniform when the masses have run out.
  for (; left > mass && count < trials && mass > 1e-18; ++count) {
    left -= mass;
    const auto k = static_cast<double>(count);
    mass *= odds * (n - k) / (k + 1.0);
  }
  return count;
}

std::int64_t Random::binomial(std::int64_t trials, double chance) {
  constexpr double kSmallMean = 12.0;
  if (trials <= 0 || chance <= 0.0) return 0;
  if (chance >= 1.0) return trials;
  if (chance <= 0.5 && static_cast<double>(trials) * chance < kSmallMean)
    return invert_binomial(trials, chance);
  return boost::random::binomial_distribution<std::int64_t>(trials, chance)(engine_);
}

void Random::multinomial(std::int64_t trials, std::span<const double> weights,
                         std::span<double> counts) {
  std::partial_sum(weights.begin(), weights.end(), counts.begin());
  if (counts.empty() || !(counts.back() > 0.0)) return;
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
