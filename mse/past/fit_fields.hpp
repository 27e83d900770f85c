// The datasets that hold each simulation's fit to the real past.
#pragma once

#include "mse/simulation.hpp"

namespace seamark::mse {

/// Adds each series' scale, and the sd and AC of its residuals.
void add_fit_draws(Fields& fields, const RealPast& past);

void store_fit_draws(const Simulation& simulation, const Fields& fields, results::Block& block);

}  // namespace seamark::mse
