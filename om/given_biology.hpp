// The parts of a year's biology that come from given arrays.
#pragma once

#include "om/biology.hpp"

namespace seamark::om {

/// Lays the given maturity, spawning output and M over the values from the curves. Lengths and
/// weights must be in place.
void take_given_rates(Growth& growth, int ages);

/// The age at which straight lines between values at age first reach a level, which must not be
/// above their top.
[[nodiscard]] double age_reaching(const AtAge& values, double level);

/// The mean length at an age that need not be whole, on straight lines between the ages.
[[nodiscard]] double length_between_ages(const Growth& growth, double age);

}  // namespace seamark::om
