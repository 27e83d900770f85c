// The datasets of a study's surveys.
#pragma once

#include "mse/simulation.hpp"

namespace seamark::mse {

/// Adds the surveys' keys that any model draws.
void add_survey_draws(Fields& fields, const Study& study);

/// Adds each survey's historical or projected series, and gives their positions.
[[nodiscard]] std::vector<int> add_survey_series(results::Layout& layout, const Study& study,
                                                 bool projected);

/// Writes the surveys' draws and historical values into the block.
void store_survey_history(const Simulation& simulation, const Fields& fields,
                          results::Block& block);

/// Writes the values of the projection that has just ended.
void store_survey_projection(const Simulation& simulation, const Fields& fields, int position,
                             results::Block& block);

}  // namespace seamark::mse
