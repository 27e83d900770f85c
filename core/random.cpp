#include "core/random.hpp"

#include <algorithm>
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

void Random::multinomial(std::int64_t trials, std::span<const double> weights,
                         std::span<double> counts) {
  // Each cell is binomial given the cells after it. Running sums from the front make the first
  // cell with any weight take, exactly, all that is left.
  std::partial_sum(weights.begin(), weights.end(), counts.begin());
  for (std::size_t cell = weights.size(); cell-- > 0;) {
    const std::int64_t count =
        weights[cell] > 0.0 ? binomial(trials, weights[cell] / counts[cell]) : 0;
    counts[cell] = static_cast<double>(count);
    trials -= count;
  }
}

double log_sd_of_cv(double cv) { return std::sqrt(std::log1p(cv * cv)); }

}  // namespace seamark
