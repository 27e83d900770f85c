// Depletion estimates: a closed stock's size from the fall of catch per effort as it is fished.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace seamark::assess {

enum class DepletionMethod { leslie, delury };

/// One period of fishing, such as a day or a week. Effort is above 0.
struct Haul {
  double landed;
  double effort;
};

/// With U = catch / effort, by least squares:
///
///   Leslie   U = q N0 - q x            x is the catch before the period
///   DeLury   ln U = ln(q N0) - q x     x is the effort before it
struct DepletionFit {
  double n0;  ///< In the unit of the catch.
  double q;   ///< Per unit of effort.
  /// 95% limits of N0. If the slope is not significant, `high` is infinite and `low` may be NaN.
  double low;
  double high;
  std::vector<double> x;
  std::vector<double> y;  ///< U, or ln U.
  std::vector<double> fitted;
};

/// Ricker's option adds half of the period's own catch or effort to x. Throws FitFailure.
[[nodiscard]] DepletionFit fit_depletion(const std::vector<Haul>& hauls, DepletionMethod method,
                                         bool ricker);

/// A season's fit over its first periods, those whose share of its catch is nearest to the wanted
/// one (Neilson 2011).
struct SeasonFit {
  double landed = 0.0;  ///< In the whole season.
  int periods = 0;
  double share = 1.0;  ///< Of the catch, in those periods.
  std::optional<DepletionFit> fit;
  std::string failure;  ///< Why there is no fit.

  /// B = N0 / share: the biomass at the start of the season, as Neilson scales it.
  [[nodiscard]] double biomass() const;
};

/// With a share of 1, all the periods are fitted.
[[nodiscard]] SeasonFit fit_season(const std::vector<Haul>& hauls, double share,
                                   DepletionMethod method, bool ricker);

/// R(t) = B(t) - B(t - 1) + catch(t - 1). NaN if either season has no fit.
[[nodiscard]] double season_recruitment(const SeasonFit& before, const SeasonFit& season);

}  // namespace seamark::assess
