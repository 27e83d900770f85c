// Yield and eggs per recruit, and the reference points drawn from them (Chang et al. 2009).
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "assess/life_history.hpp"

namespace seamark::assess {

/// Reference points are sought between these rates, per year.
inline constexpr double kLeastSoughtF = 0.0001;
inline constexpr double kMostSoughtF = 10.0;

/// Whether over 15% of an unfished cohort outlive the last age. A model without a plus group loses
/// them, and so overrates the gain from fishing hard.
[[nodiscard]] inline bool is_cut_short(double m, int max_age) {
  return std::exp(-m * max_age) > 0.15;
}
inline constexpr const char* kCutShort =
    "over 15% of an unfished cohort outlive the maximum age, and this method has no plus group, so "
    "its reference F is too high; if that age is a plus group, give the greatest age instead";

/// Eggs of an average animal of length L: a L^b / (1 + exp(-slope (L - L50))).
struct Spawning {
  double fecundity_a;
  double fecundity_b;
  double l50;
  double slope;  ///< Per unit of length.

  [[nodiscard]] double mature(double length) const;
};

struct CohortBiology {
  Growth growth;
  double m;               ///< Natural mortality, per year.
  double capture_length;  ///< Animals are fully selected from this length, and not at all below.
  int max_age;
  std::optional<Spawning> spawning;
};

/// One recruit followed through ages 1..max_age, with sizes at the start of each year and no plus
/// group. With S = 1 from the capture length and 0 below it,
///
///   Z = M + S F,  N(1) = 1,  N(t + 1) = N(t) exp(-Z)
///
/// Rates are per year. A reference point is NaN if its equation does not change sign between the
/// two sought rates.
class Cohort {
 public:
  explicit Cohort(const CohortBiology& biology);

  /// Whether any age reaches the capture length.
  [[nodiscard]] bool is_fished() const { return !weights_.empty(); }
  /// YPR = sum N W (S F / Z) (1 - exp(-Z)), in the unit of weight.
  [[nodiscard]] double yield(double f) const;
  /// EPR = sum N eggs. It is 0 for a sex that does not spawn.
  [[nodiscard]] double eggs(double f) const;

  /// Where YPR'(F) = 0.1 YPR'(0).
  [[nodiscard]] double f01() const;
  /// The first peak of YPR, even if YPR rises again later.
  [[nodiscard]] double first_peak() const;
  /// The highest peak of YPR, provided that YPR is falling at the highest sought rate.
  [[nodiscard]] double fmax() const;
  /// Where EPR(F) / EPR(0) = share.
  [[nodiscard]] double f_at_egg_share(double share) const;

 private:
  [[nodiscard]] double yield_slope(double f) const;
  /// The next peak after the least sought rate, or after another peak.
  [[nodiscard]] double peak_after(double start) const;

  double m_;
  double eggs_before_capture_ = 0.0;
  /// W and eggs at each selected age, times the survival to the first such age.
  std::vector<double> weights_;
  std::vector<double> eggs_;
};

/// The names of what reference_points() gives. The last four need spawning.
inline constexpr std::array kReferencePointNames{"F0.1", "Fmax", "Fpeak", "F10%",
                                                 "F20%", "F30%", "F40%"};

/// In the order of kReferencePointNames: three values, or seven for a sex that spawns.
[[nodiscard]] std::vector<double> reference_points(const CohortBiology& biology);

}  // namespace seamark::assess
