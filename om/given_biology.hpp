// The parts of a year's biology that come from given arrays.
#pragma once

#include <utility>

#include "om/biology.hpp"

namespace seamark::om {

/// Lays the given maturity, spawning output and M over the values from the curves. Lengths and
/// weights must be in place.
void take_given_rates(Growth& growth, int ages);

/// The mean lengths at the ages where values by age first reach 5% and 95% of their top.
[[nodiscard]] std::pair<double, double> lengths_of_rise(const Growth& growth, const double* by_age);

}  // namespace seamark::om
