// The stock-recruit curves.
#pragma once

#include <cmath>

#include "om/model/parameters.hpp"

namespace seamark::om {

class Draws;

/// The values of `SRrel`. From 4 on they are Stock Synthesis's codes (Methot and Wetzel 2013).
enum class RecruitCurve {
  beverton_holt = 1,
  ricker = 2,
  constant = 4,
  hockey_stick = 5,
  flat_topped = 6,
  survivorship = 7,
  shepherd = 8,
  ricker_power = 9
};

/// Whether a curve has this parameter, which is h, SR_break, SR_zfrac or SR_shape.
[[nodiscard]] bool curve_uses(RecruitCurve curve, Key key);

/// Recruits are numbers at age 0, of both sexes. With x = SSB / SSB0:
///
///   Beverton-Holt   R = R0 4 h x / (1 - h + (5 h - 1) x)
///   Ricker          R = R0 x (5 h)^(1.25 (1 - x))
///
/// Those two have closed forms for everything. The other curves, and any with depensation, are in
/// relative_recruits(), and their equilibria are solved for.
struct StockRecruit {
  RecruitCurve curve = RecruitCurve::beverton_holt;
  double h = 0.0;
  double r0 = 0.0;
  double ssb0 = 0.0;
  double shape = 1.0;        ///< c
  double breakpoint = 0.0;   ///< Of the hockey stick, as a share of SSB0.
  double z_span = 0.0;       ///< Of the survivorship curve: SR_zfrac ln(SSB0 / R0).
  double depensation = 0.0;  ///< The x at which recruitment is halved, or 0 for none.
  double best_x = 0.0;       ///< The highest x at which recruits per spawner are at their most.

  /// With no scale yet. Throws InputError if the unfished stock would not be stable.
  [[nodiscard]] static StockRecruit drawn(const Draws& draws, double unfished_eggs_per_recruit);

  [[nodiscard]] bool has_closed_forms() const {
    return curve <= RecruitCurve::ricker && depensation == 0.0;
  }

  /// Expected recruitment, before process error.
  [[nodiscard]] double recruits(double ssb) const {
    if (ssb <= 0.0) return 0.0;  // Avoids 0/0 at h = 1.
    return has_closed_forms() ? usual_recruits(r0, ssb, ssb0) : r0 * relative_recruits(ssb / ssb0);
  }

  /// R / R0 at a fifth of SSB0.
  [[nodiscard]] double steepness() const { return has_closed_forms() ? h : relative_recruits(0.2); }

  /// The spawning biomass per recruit below which the stock collapses: the inverse of the most
  /// recruits per spawner. Without depensation, that is the curve's slope at the origin.
  [[nodiscard]] double least_eggs_per_recruit() const {
    if (!has_closed_forms()) return ssb0 / r0 * least_relative_eggs();
    return ssb0 / r0 * (is_ricker() ? std::pow(5.0 * h, -1.25) : (1.0 - h) / (4.0 * h));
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
    if (!has_closed_forms()) return solved_balance(1.0 / inverse_p);
    if (is_ricker()) {
      const double gain = 1.0 / (1.25 * std::log(5.0 * h));
      const double level = r0 * (1.0 - gain * std::log(inverse_p)) * inverse_p;
      return {level, r0 * gain * inverse_p - level};
    }
    const double scale = r0 / (5.0 * h - 1.0);
    const double loss = scale * (1.0 - h) * inverse_p;
    return {scale * 4.0 * h - loss, loss};
  }

  /// R / R0 at x = SSB / SSB0, which must be above 0.
  [[nodiscard]] double relative_recruits(double x) const;

 private:
  [[nodiscard]] bool is_ricker() const { return curve == RecruitCurve::ricker; }
  /// Ricker's curve, or else Beverton and Holt's.
  [[nodiscard]] double usual_recruits(double scale, double ssb, double unfished) const {
    if (is_ricker())
      return scale * ssb / unfished * std::pow(5.0 * h, 1.25 * (1.0 - ssb / unfished));
    return scale * 4.0 * h * ssb / ((1.0 - h) * unfished + (5.0 * h - 1.0) * ssb);
  }
  [[nodiscard]] double without_depensation(double x) const;
  [[nodiscard]] double least_relative_eggs() const;
  [[nodiscard]] Balance solved_balance(double p) const;
};

}  // namespace seamark::om
