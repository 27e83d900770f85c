// The stock-recruit curves.
#pragma once

#include <cmath>

namespace seamark::om {

/// Recruits are numbers at age 0, of both sexes. With x = SSB / SSB0:
///
///   Beverton-Holt   R = R0 4 h x / (1 - h + (5 h - 1) x)
///   Ricker          R = R0 x (5 h)^(1.25 (1 - x))
struct StockRecruit {
  bool ricker = false;
  double h = 0.0;
  double r0 = 0.0;
  double ssb0 = 0.0;

  /// Expected recruitment, before process error.
  [[nodiscard]] double recruits(double ssb) const {
    if (ssb <= 0.0) return 0.0;  // Avoids 0/0 at h = 1.
    if (ricker) return r0 * ssb / ssb0 * std::pow(5.0 * h, 1.25 * (1.0 - ssb / ssb0));
    return r0 * 4.0 * h * ssb / ((1.0 - h) * ssb0 + (5.0 * h - 1.0) * ssb);
  }

  /// The spawning biomass per recruit below which the stock collapses: the inverse of the curve's
  /// slope at the origin.
  [[nodiscard]] double least_eggs_per_recruit() const {
    return ssb0 / r0 * (ricker ? std::pow(5.0 * h, -1.25) : (1.0 - h) / (4.0 * h));
  }

  struct Balance {
    double recruits;  ///< Negative if the stock cannot replace itself.
    double slope;     ///< d recruits / d ln(eggs per recruit)
  };

  /// The recruitment that replaces itself when each recruit gives this much spawning biomass.
  /// With p = eggs per recruit relative to SSB0 / R0:
  ///
  ///   Beverton-Holt   R = R0 (4 h - (1 - h) / p) / (5 h - 1)
  ///   Ricker          R = R0 (1 + ln p / (1.25 ln 5 h)) / p
  [[nodiscard]] Balance balance(double eggs_per_recruit) const {
    const double inverse_p = ssb0 / (r0 * std::fmax(eggs_per_recruit, 1e-100));
    if (ricker) {
      const double gain = 1.0 / (1.25 * std::log(5.0 * h));
      const double level = r0 * (1.0 - gain * std::log(inverse_p)) * inverse_p;
      return {level, r0 * gain * inverse_p - level};
    }
    const double scale = r0 / (5.0 * h - 1.0);
    const double loss = scale * (1.0 - h) * inverse_p;
    return {scale * 4.0 * h - loss, loss};
  }
};

}  // namespace seamark::om
