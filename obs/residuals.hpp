// How a real series lies around a simulated truth, and the errors that continue it.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/random.hpp"

namespace seamark::obs {

/// The fewest residuals that give an sd, and the fewest pairs of them that give an AC.
inline constexpr int kFewestResiduals = 3;
inline constexpr double kHighestFittedAc = 0.99;

/// Over the years that have both a datum I and a truth B:
///
///   scale = mean(I) / mean(B)
///   r(y)  = log(I(y) / (scale B(y)))
///   sd^2  = sum d(y)^2 / (n - 1),  where d = r - mean(r)
///   AC    = (sum d(y) d(y + 1) / (pairs + 1)) / (sum d(y)^2 / n),  kept from 0 to kHighestFittedAc
///
/// With no gaps, AC is the usual lag-1 autocorrelation. A year in which I or B is 0 counts towards
/// the scale, but has no residual. What cannot be estimated is NaN.
struct Fit {
  Fit(std::span<const double> observed, std::span<const double> truth);
  /// With a scale that is known in another way.
  Fit(std::span<const double> observed, std::span<const double> truth, double known_scale);

  double scale = NAN;
  double sd = NAN;
  double ac = NAN;
  int count = 0;                  ///< n, the number of residuals.
  int zeros = 0;                  ///< The years that have no residual because of a 0.
  std::vector<double> expected;   ///< scale B, in every year.
  std::vector<double> residuals;  ///< NaN in a year with none.
};

/// Multipliers exp(e) for each of `years` years, whose logarithms go on from the last residual, in
/// year T, as an AR(1) series about the mean -sd^2 / 2:
///
///   e(y) = u(y) + AC^(y - T) (r(T) - u(T)),  where u(y) = sd x(y) - sd^2 / 2
///
/// and x is a standard AR(1) series. Up to T, and with no residual, e = u.
[[nodiscard]] std::vector<double> continued_errors(const Fit& fit, double sd, double ac,
                                                   StreamKey stream, int years);

}  // namespace seamark::obs
