// Growth, maturity and mortality as an estimator is told them, and the rate of increase they imply.
#pragma once

#include <vector>

namespace seamark::assess {

/// Von Bertalanffy growth and a length-weight curve. Ages are in years.
struct Growth {
  double linf;
  double k;
  double t0;
  double weight_a;
  double weight_b;

  /// L = Linf (1 - exp(-K (age - t0)))
  [[nodiscard]] double length(double age) const;
  /// W = a L^b, and 0 before age t0.
  [[nodiscard]] double weight(double age) const;
  /// The inverse of length(). It is not finite from Linf up.
  [[nodiscard]] double age(double at_length) const;
};

struct LifeHistory {
  Growth growth;
  double m;  ///< Natural mortality, per year.
  double steepness;
  double maturity_age;
  int max_age;
  bool has_plus_group = false;  ///< Whether fish live on at the maximum age, with its weight.

  /// For models in which maturity is knife-edged: the whole part of the maturity age, at least 1.
  [[nodiscard]] int first_mature_age() const;
};

/// W at ages 0..max_age.
[[nodiscard]] std::vector<double> weights_at_age(const LifeHistory& life);

inline constexpr double kLeastIntrinsicRate = 1e-4;
inline constexpr double kMostIntrinsicRate = 1.4;

/// The intrinsic rate of increase r, per year (McAllister et al. 2001): the solution, within
/// 0.0001..1.4, of the Euler-Lotka equation for a stock near zero,
///
///   4 h / (1 - h) sum(phi(a) exp(-r a)) / sum(phi(a)) = 1,  phi(a) = exp(-M (a - 1)) W(a) P(a)
///
/// over ages 1..max_age. Maturity P accumulates a lognormal density with median `maturity_age` and
/// log-sd 0.2, from age 2. The result is NaN if an input is missing or impossible.
[[nodiscard]] double intrinsic_rate(const LifeHistory& life);

}  // namespace seamark::assess
