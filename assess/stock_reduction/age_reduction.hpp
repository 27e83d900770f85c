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
  bool has_plus_group;
  double misfit;  ///< Minus the log-likelihood, with any penalty.
};

/// Fits R0 by multinomial likelihood. The stock starts unfished, has Beverton-Holt recruitment,
/// and gives each catch after the year's natural deaths, evenly from `first_age` up.
/// A harvest rate above 0.8 is cut to that, at a penalty of the excess squared.
/// `samples` holds the counts from age 0 for each of the last years. The count at `oldest_class`
/// stands for that age and all above it. Data do not say whether fish outlive the maximum age, so
/// if that class has fish the stock is fitted without and with a plus group, and the likelier is
/// kept. Throws FitFailure.
[[nodiscard]] AgeReduction fit_age_reduction(const LifeHistory& life, int first_age,
                                             std::span<const double> catches,
                                             std::span<const std::vector<double>> samples,
                                             int oldest_class);

}  // namespace seamark::assess
