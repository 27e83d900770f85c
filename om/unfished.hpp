// The stock in equilibrium under given survival, and the unfished state that follows from it.
#pragma once

#include "om/biology.hpp"
#include "om/space.hpp"

namespace seamark::om {

/// Fills numbers per recruit, a row of ages for each group, from each group's yearly survival at
/// age. Survivors age, then move; a plus group is summed to infinity.
void numbers_per_recruit(const Model& model, const Space& space, const AgeRows& survival,
                         AgeRows& numbers);

/// The unfished stock, per recruit.
struct Unfished {
  Unfished(const Model& model, const Biology& biology, const Space& space);

  AgeRows first_year;  ///< Numbers at age by group, with the first year's biology.
  /// Means over the first ceil(a50) + 1 years, with the first year's a50.
  double ssb = 0.0;
  double biomass = 0.0;
};

}  // namespace seamark::om
