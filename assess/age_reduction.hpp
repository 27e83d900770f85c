// An age-structured stock, driven by its catches and scaled to fit recent age samples.
#pragma once

#include <span>
#include <vector>

#include "assess/life_history.hpp"

namespace seamark::assess {

struct AgeReduction {
  double r0;
  double biomass;    ///< Of all ages, at the start of the year after the data.
  double depletion;  ///< Of spawning biomass, at that time.
  bool is_capped;    ///< Whether some year's catch needed more than the largest harvest rate.
};

/// Fits R0 by multinomial likelihood. The stock starts unfished, has Beverton-Holt recruitment and
/// no plus group, and gives each catch after the year's natural deaths, evenly from `first_age` up.
/// A harvest rate above 0.8 is cut to that, at a penalty of the excess squared.
/// `samples` holds the counts from age 0 for each of the last years. Throws FitFailure.
[[nodiscard]] AgeReduction fit_age_reduction(const LifeHistory& life, int first_age,
                                             std::span<const double> catches,
                                             std::span<const std::vector<double>> samples);

}  // namespace seamark::assess
