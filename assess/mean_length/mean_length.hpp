// Total mortality from the mean length of the fish above a cut-off length Lc.
#pragma once

#include <span>

#include "assess/life_history.hpp"

namespace seamark::assess {

/// Z = K (Linf - mean) / (mean - Lc), per year, for a stock at equilibrium.
[[nodiscard]] double equilibrium_mortality(const Growth& growth, double cutoff, double mean_length);

struct MortalityChange {
  double before;  ///< Z, per year.
  double after;
  double year;             ///< When Z changed, counting the first mean length as year 1.
  bool has_rival = false;  ///< Whether a search that did not settle at a Z below 10 fits better.
};

struct LengthSample {
  double year;  ///< A whole number, counted from 1, and in rising order.
  double mean_length;
  double weight;  ///< In proportion to the number of fish measured.
};

/// Fits one change of Z by weighted least squares (Gedamke and Hoenig 2006). d years after it,
///
///   mean = Linf - (Linf - Lc) S(K) / S(0)
///   S(x) = (1 - exp(-(Z2 + x) d)) / (Z2 + x) + exp(-(Z2 + x) d) / (Z1 + x)
///
/// The change lies between the first sample and the third from last. The answer is the best
/// local fit that has both Z below 10, from starts that include each dip of a scan over the years.
/// Throws FitFailure.
[[nodiscard]] MortalityChange fit_mortality_change(const Growth& growth, double cutoff,
                                                   std::span<const LengthSample> samples);

}  // namespace seamark::assess
