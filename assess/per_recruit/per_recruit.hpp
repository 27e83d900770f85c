// Fishing rates from yield per recruit, with knife-edged selection.
#pragma once

#include "assess/life_history.hpp"

namespace seamark::assess {

/// F0.1, per year, on DLMtool's grid of 200 rates from 0 to 3: where the slope of
///
///   Y(F) = (1 - exp(-F)) sum over a >= c of W(a) exp(-M (a - 1) - F (a - c))
///
/// is nearest a tenth of its first value. c is the age at `full_length`, or at 0.8 Linf if less.
/// There is no plus group.
[[nodiscard]] double f01(const Growth& growth, double m, double full_length, int max_age);

/// FMSY, per year and within 0.0001..3, with Baranov catches from `first_age` and Beverton-Holt
/// recruitment. Fish mature at the whole part of the maturity age. Throws FitFailure.
[[nodiscard]] double knife_edge_fmsy(const LifeHistory& life, int first_age);

/// The same as DLMtool's CompSRA has it. Fishing starts a year younger, the fish that are younger
/// still add to the yield without dying of it, and unfished spawning per recruit is exp(M) too
/// high.
[[nodiscard]] double dlmtool_knife_edge_fmsy(const LifeHistory& life, int first_age);

}  // namespace seamark::assess
