// The searches that the estimators share.
#pragma once

#include <limits>
#include <span>
#include <stdexcept>

#include "core/solvers.hpp"

namespace seamark::assess {

inline constexpr double kNotEstimated = std::numeric_limits<double>::quiet_NaN();

/// The data allow no estimate. The text says why, in words for the user.
class FitFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A local minimum within low..high, to about `tolerance`, by Brent's (1973) fmin. Boost's variant
/// starts and stops elsewhere, so it cannot repeat results that were published from this one.
[[nodiscard]] double minimise(Curve f, double low, double high, double tolerance);

/// The minimum near the lowest of `steps` + 1 even points, for a function with several dips.
[[nodiscard]] double scan_and_minimise(Curve f, double low, double high, int steps);
/// The same, given the values at those points.
[[nodiscard]] double minimise_near_lowest(Curve f, double low, double high,
                                          std::span<const double> scanned);

/// Where f changes sign within low..high, by Boost's TOMS 748. NaN if the ends' signs agree. The
/// function may jump there, so check its value.
[[nodiscard]] double find_sign_change(Curve f, double low, double high);

}  // namespace seamark::assess
