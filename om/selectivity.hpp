// Curves of selectivity and retention at length.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "om/length_grid.hpp"
#include "om/model/draws.hpp"

namespace seamark::om {

/// Two half-normal limbs that meet at 1:
///
///   0.05^(((l - full) / (full - x5))^2)     l <= full; a knife edge if x5 = full
///   end^(((l - full) / (Linf - full))^2)    l > full
struct DoubleNormal {
  double x5;
  double full;
  double end;
  double linf;

  bool operator==(const DoubleNormal&) const = default;
  [[nodiscard]] double at(double length) const;
  /// The curve moved up by `shift`, and 0 above `longest`, in each cell of a grid.
  void evaluate(const LengthGrid& grid, double shift, double longest,
                std::span<double> values) const;
};

/// One year's selectivity. With curve either a double normal or a logistic:
///
///   S(l) = scale x ((1 - w) curve(l - shift) + w exp(-((l - peak) / width)^2)) x m(l) / mean of m
///
/// where w is the dome's weight, and m(l) is `small` up to small_length and goes in a straight line
/// to 1 at kink_length (Johnston and Butterworth 2008). Its mean is over the length bins.
struct Selectivity {
  bool is_logistic = false;
  DoubleNormal limbs{};
  double l50 = 0.0;
  double l95 = 0.0;
  double dome_weight = 0.0;
  double dome_peak = 0.0;
  double dome_width = 0.0;
  double scale = 1.0;
  double shift = 0.0;
  double small = 1.0;
  double small_length = 0.0;
  double kink_length = 0.0;

  bool operator==(const Selectivity&) const = default;
  void evaluate(const LengthGrid& grid, std::span<double> selected) const;

  /// Where the curve reaches 5%, and 100% (a logistic, 95%).
  [[nodiscard]] double first_length() const {
    return shift + (is_logistic ? 2.0 * l50 - l95 : limbs.x5);
  }
  [[nodiscard]] double full_length() const { return shift + (is_logistic ? l95 : limbs.full); }
};

/// One fleet's selectivity for one group, through the years. From sel_vary_from on, with x and z
/// standard AR(1) series:
///
///   shift = sel_shift_mean + sel_shift_sd x,    small = sel_small_median exp(sel_small_sd z)
class YearlySelectivity {
 public:
  /// L5 and LFS are multiples of `unit`.
  YearlySelectivity(const Draws& draws, int fleet, int group, double unit);

  [[nodiscard]] Selectivity in(int year) const {
    Selectivity now = steady_;
    for (const auto& [from, limbs] : periods_) {
      if (from <= year) now.limbs = limbs;
    }
    if (!shifts_.empty()) now.shift = shifts_[year];
    if (!smalls_.empty()) now.small = smalls_[year];
    return now;
  }

 private:
  Selectivity steady_;
  std::vector<std::pair<int, DoubleNormal>> periods_;  ///< From each position on.
  std::vector<double> shifts_;
  std::vector<double> smalls_;
};

}  // namespace seamark::om
