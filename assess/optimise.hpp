// The searches that the estimators share.
#pragma once

#include <limits>

#include "core/solvers.hpp"

namespace seamark::assess {

inline constexpr double kNotEstimated = std::numeric_limits<double>::quiet_NaN();

/// A local minimum within low..high, to about `tolerance`, by Brent's (1973) fmin. Boost's variant
/// starts and stops elsewhere, so it cannot repeat results that were published from this one.
[[nodiscard]] double minimise(Curve f, double low, double high, double tolerance);

}  // namespace seamark::assess
