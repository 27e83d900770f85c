// FISMO's steps: Fmsy from the biology, each year's F from the catches, and a projection.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "assess/fismo/model.hpp"

namespace seamark::assess {

inline constexpr int kFismoProjectedYears = 31;
/// The values of F that are tried for Fmsy are 0, 1 / kFismoGridSteps, ..., 1.
inline constexpr int kFismoGridSteps = 1000;

struct FismoSettings {
  std::optional<double> f0;  ///< The F that is taken to have yielded the mean catch. M if unset.
  int mean_years = 11;       ///< The last so many catches give that mean.
  double max_f = 0.6;        ///< The highest F allowed in any year.
  int max_restarts = 50;     ///< Each raises R0 by 5%.
};

/// What the biology and F0 imply, whatever the catches.
struct FismoMsy {
  double f;
  double exploitation;  ///< Emsy = Fmsy / (M + Fmsy).
  bool at_edge;  ///< Whether it is the grid's first F above 0 or its last, and so only a bound.
  std::vector<double> yields;  ///< At each F of the grid, for R0 = 1.
};

/// Projects the steady stock of F0 for 31 years at each F of the grid. Fmsy has the highest mean
/// yield over the last five.
[[nodiscard]] FismoMsy fismo_msy(const FismoModel& model, const FismoSettings& settings);
/// The same Fmsy, from a coarse scan and a search of each of its peaks. The yields that this does
/// not need are NaN.
[[nodiscard]] FismoMsy search_fismo_msy(const FismoModel& model, const FismoSettings& settings);

struct FismoFit {
  double mean_catch;
  double r0;  ///< After any restarts.
  int restarts;
  FismoRecruitment recruitment;
  std::vector<FismoState> years;  ///< One for each catch.
};

/// R0 = mean catch / yield per recruit at F0. From the steady stock of `start_f` (Fmsy, or F0 if
/// unset), with R0 recruits in the first year, solves for the F that gives each catch. If one
/// needs more than max_f, R0 rises by 5% and the series starts again.
/// Throws FitFailure for too few or impossible catches, and when the restarts run out.
[[nodiscard]] FismoFit fit_fismo(const FismoModel& model, const FismoSettings& settings,
                                 std::span<const double> catches, std::optional<double> start_f);

/// The yields of the years after the fit at a constant F: one year for each multiplier of recruits.
[[nodiscard]] std::vector<double> project_fismo(const FismoModel& model, const FismoFit& fit,
                                                double f, std::span<const double> multipliers);

/// The alpha at which FISMO's curve has this steepness h. With p the spawners per recruit at F0
/// as a share of those without fishing, alpha = (1 - h) / (4 h p - (1 - h)).
/// Throws FitFailure if such a stock would die out at F0.
[[nodiscard]] double fismo_alpha(const FismoModel& model, const FismoSettings& settings,
                                 double steepness);

}  // namespace seamark::assess
