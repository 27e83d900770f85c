// A fishery's stated values, as one replicate sees them. With reps = 1 nothing is drawn.
#pragma once

#include <algorithm>
#include <cmath>
#include <seamark/procedure.hpp>

#include "assess/life_history.hpp"

namespace seamark::mp {

/// Each function draws afresh, with the CV that the data state.
class Inputs {
 public:
  Inputs(const Data& data, Call& call) : data_(data), call_(call), draw_(call) {}

  [[nodiscard]] bool is_random() const { return call_.reps() > 1; }

  /// Lognormal, with the stated mean. A negative value, such as t0, keeps its sign.
  double value(seamark_item item) { return draw_.lognormal(data_.value(item), data_.cv(item)); }

  /// M FMSY/M, per year.
  double fmsy() {
    const double m = value(SEAMARK_M);
    return m * value(SEAMARK_FMSY_M);
  }

  /// Beta, with this mean and sd. Missing if there is no such distribution.
  double beta(double mean, double sd) {
    if (!is_random() || sd == 0.0) return mean;
    const double size = mean * (1 - mean) / (sd * sd) - 1;
    if (!(size > 0.0)) return kMissing;
    const double part = call_.gamma(mean * size);
    return part / (part + call_.gamma((1 - mean) * size));
  }

  /// Beta with sd CV min(D, 1 - D). Both the mean D and the draws are kept within 0.01..0.99.
  double depletion() {
    const double mean = std::clamp(data_.value(SEAMARK_DEPLETION), 0.01, 0.99);
    for (int attempt = 0; attempt < 100; ++attempt) {
      const double drawn = beta(mean, data_.cv(SEAMARK_DEPLETION) * std::min(mean, 1 - mean));
      if (!(drawn < 0.01 || drawn > 0.99)) return drawn;
    }
    return kMissing;
  }

  double bmsy_b0() {
    const double mean = data_.value(SEAMARK_BMSY_B0);
    return beta(mean, mean * data_.cv(SEAMARK_BMSY_B0));
  }

  /// Beta on 0.2..1, with draws capped at 0.99. The sd is cut to 0.95 of the largest possible.
  double steepness() {
    const double mean = data_.value(SEAMARK_STEEPNESS);
    if (!is_random()) return mean;
    const double share = (mean - 0.2) / 0.8;
    const double sd =
        std::min(mean * data_.cv(SEAMARK_STEEPNESS) / 0.8, 0.95 * std::sqrt(share * (1 - share)));
    return std::min(0.2 + 0.8 * beta(share, sd), 0.99);
  }

  /// Draws Linf, K and t0.
  assess::Growth growth() {
    return {value(SEAMARK_LINF), value(SEAMARK_K), value(SEAMARK_T0), data_.value(SEAMARK_WEIGHT_A),
            data_.value(SEAMARK_WEIGHT_B)};
  }

  [[nodiscard]] assess::Growth stated_growth() const {
    return {data_.value(SEAMARK_LINF), data_.value(SEAMARK_K), data_.value(SEAMARK_T0),
            data_.value(SEAMARK_WEIGHT_A), data_.value(SEAMARK_WEIGHT_B)};
  }

  /// The age at L50 on the stated growth curve, and at least 1. It is never drawn.
  [[nodiscard]] double maturity_age() const {
    const double age = stated_growth().age(data_.value(SEAMARK_L50));
    // Models round this age, so rounding error must not put it either side of a whole or half year.
    const double nearest = std::round(2 * age) / 2;
    if (!std::isfinite(age)) return kMissing;
    return std::max(std::abs(age - nearest) < 1e-9 ? nearest : age, 1.0);
  }

  /// 0 if it is missing or beyond belief.
  [[nodiscard]] int max_age() const {
    const double age = data_.value(SEAMARK_MAX_AGE);
    return age >= 1 && age <= 1000 ? static_cast<int>(age) : 0;
  }

  /// Draws growth, M and steepness.
  assess::LifeHistory life_history() {
    return {growth(), value(SEAMARK_M), steepness(), maturity_age(), max_age()};
  }

  /// The demographic r, per year. Declare its items with needs_intrinsic_rate.
  double intrinsic_rate() {
    if (is_missing(data_.value(SEAMARK_FMSY_M))) return kMissing;
    const double r = assess::intrinsic_rate(life_history());
    if (!is_random() &&
        (r < 1.001 * assess::kLeastIntrinsicRate || r > 0.999 * assess::kMostIntrinsicRate)) {
      call_.warn("the life history gives an r outside 0.0001 to 1.4 a year, so that bound is used");
    }
    return r;
  }

 private:
  const Data& data_;
  Call& call_;
  Draw draw_;
};

/// The items of Inputs::growth.
inline Declaration& needs_growth(Declaration& rule) {
  return rule.needs({SEAMARK_LINF, SEAMARK_K, SEAMARK_T0, SEAMARK_WEIGHT_A, SEAMARK_WEIGHT_B});
}

/// The items of Inputs::life_history.
inline Declaration& needs_life_history(Declaration& rule) {
  return needs_growth(rule).needs({SEAMARK_M, SEAMARK_STEEPNESS, SEAMARK_L50, SEAMARK_MAX_AGE});
}

/// The items of Inputs::intrinsic_rate. FMSY/M plays no part, but DLMtool gives no r without it.
inline Declaration& needs_intrinsic_rate(Declaration& rule) {
  return needs_life_history(rule).needs({SEAMARK_FMSY_M});
}

}  // namespace seamark::mp
