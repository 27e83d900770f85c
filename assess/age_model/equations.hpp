// The equations that the model, its reference points and the SCA procedures share. Each takes
// doubles or Reals.
#pragma once

#include <cmath>
#include <vector>

#include "assess/age_model/real.hpp"

namespace seamark::age_model {

inline constexpr double kLn19 = 2.9444389791664403;
/// The sd of the catch term where a cap binds, and of ln(F / maxF) above that cap.
inline constexpr double kCappedCatchSd = 0.01;
inline constexpr double kExcessFSd = 0.1;
/// The sd of the weak penalty on the transformed parameters of selectivity.
inline constexpr double kSelectivitySd = 3.0;
/// An estimated a95 stays below this share of the oldest age.
inline constexpr double kLatestA95 = 0.75;

[[nodiscard]] inline double expit(double x) { return 1.0 / (1.0 + std::exp(-x)); }
[[nodiscard]] inline double logit(double u) { return std::log(u / (1.0 - u)); }

/// 1 / (1 + 19^(-(x - x50) / (x95 - x50)))
template <class T>
[[nodiscard]] T logistic(const T& x, const T& x50, const T& x95) {
  return expit(kLn19 * (x - x50) / (x95 - x50));
}

/// Recruits over R0, at x = SSB / SSB0:
///
///   4 h x / (1 - h + (5 h - 1) x)     Beverton-Holt
///   x (5 h)^(1.25 (1 - x))            Ricker
template <class T>
[[nodiscard]] T relative_recruits(bool ricker, const T& h, const T& x) {
  using std::exp;
  using std::log;
  if (ricker) return x * exp(1.25 * (1.0 - x) * log(5.0 * h));
  return 4.0 * h * x / (1.0 - h + (5.0 * h - 1.0) * x);
}

/// The x at which those recruits replace the stock, when each gives the share `spr` of its unfished
/// spawning output. It is negative if there is none.
[[nodiscard]] inline double equilibrium_depletion(bool ricker, double h, double spr) {
  if (ricker) return 1.0 + std::log(spr) / (1.25 * std::log(5.0 * h));
  return (4.0 * h * spr - (1.0 - h)) / (5.0 * h - 1.0);
}

/// The mean of a year's numbers over those that start it, (1 - exp(-Z)) / Z, from Z and exp(-Z).
/// Baranov's catch is N F times this.
template <class T>
[[nodiscard]] T mean_survival(const T& z, const T& survival) {
  return (1.0 - survival) / z;
}

/// The numbers at each age for each recruit, from each age's yearly survival.
template <class T>
[[nodiscard]] std::vector<T> per_recruit(const std::vector<T>& survival) {
  std::vector<T> alive(survival.size(), T(1.0));
  for (std::size_t a = 1; a < alive.size(); ++a) alive[a] = alive[a - 1] * survival[a - 1];
  alive.back() = alive.back() / (1.0 - survival.back());
  return alive;
}

}  // namespace seamark::age_model
