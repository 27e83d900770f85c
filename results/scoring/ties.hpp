// When two numbers are the same but for rounding, which must never decide a score.
#pragma once

#include <cmath>

namespace seamark::results {

/// A relative difference. The solvers take a catch to within 1e-9 of its target.
inline constexpr double kTie = 1e-8;

[[nodiscard]] inline bool is_tie(double value, double other) {
  return value == other ||
         (std::isfinite(other) && std::abs(value - other) <= kTie * std::abs(other));
}

/// Of F/FMSY and SSB/SSBMSY, as the metrics PNOF, P100 and PGK judge them.
[[nodiscard]] inline bool is_overfishing(double f_fmsy) { return f_fmsy > 1.0 + kTie; }
[[nodiscard]] inline bool is_above_msy_level(double ssb_ssbmsy) { return ssb_ssbmsy > 1.0 + kTie; }

}  // namespace seamark::results
