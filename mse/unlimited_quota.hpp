// Projects a simulation under a quota that no stock could fill. See results/store/unlimited.hpp.
#pragma once

#include "mse/fields.hpp"
#include "mse/simulation.hpp"
#include "results/store/block.hpp"

namespace seamark::mse {

/// Writes the rows of procedure 0 of `fields`. It draws nothing, and observes nothing.
void project_unlimited(Simulation& simulation, const Fields& fields, results::Block& block);

/// The same fields, with the control's own in place of each that has an mp axis.
[[nodiscard]] Fields unlimited_fields(Fields fields);

}  // namespace seamark::mse
