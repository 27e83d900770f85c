// Biomass models that are driven by catches and scaled to end at a known depletion. Depletion is
// that at the start of the last year, before its catch. Every catch must be known.
#pragma once

#include <array>
#include <cstddef>
#include <span>

namespace seamark::assess {

/// The harvest rate of Baranov's equation: U = F (1 - exp(-F - M)) / (F + M).
[[nodiscard]] double harvest_rate(double f, double m);

struct DelayedProduction {
  double umsy;     ///< MSY as a share of BMSY.
  double bmsy_b0;  ///< Where production peaks.
  int lag;         ///< Years from spawning to production, at least 1.
};

/// B0 in DB-SRA (Dick and MacCall 2011): B[y] = B[y-1] + P(B[y-lag]) - C[y-1], from B0, with
///
///   P(B) = g MSY (B/B0 - (B/B0)^n),  g = n^(n/(n-1)) / (n-1),  BMSY/B0 = n^(1/(1-n))
///
/// If BMSY/B0 < 0.5, P/B follows its tangent below a join point. Throws FitFailure.
[[nodiscard]] double fit_delayed_production(const DelayedProduction& model,
                                            std::span<const double> catches, double depletion);

struct Schaefer {
  double r;
  double b0;
  double start = 1.0;  ///< The first year's depletion.
};

/// The last depletion under S = B[y] - C[y], B[y+1] = S + r S (1 - S/B0) e[y]; 0 after a collapse.
/// The production errors e are 1 if none are given.
[[nodiscard]] double final_depletion(const Schaefer& model, std::span<const double> catches,
                                     std::span<const double> errors = {});

inline constexpr std::size_t kSchaeferBatch = 24;
/// The same for many stocks at once, without errors.
[[nodiscard]] std::array<double, kSchaeferBatch> final_depletions(
    const std::array<Schaefer, kSchaeferBatch>& models, std::span<const double> catches);

/// The B0 at which an unfished Schaefer stock ends at `depletion`. Throws FitFailure.
[[nodiscard]] double fit_schaefer(double r, std::span<const double> catches, double depletion,
                                  std::span<const double> errors = {});

}  // namespace seamark::assess
