// The datasets of the estimates that procedures record.
#pragma once

#include <vector>

#include "mse/simulation.hpp"

namespace seamark::mse {

/// Adds a dataset for each kind of estimate, over the history or the projection, and gives their
/// positions in the order of seamark_estimate.
std::vector<int> add_estimate_series(results::Layout& layout, const Study& study, bool projected);

/// Whether a procedure that records estimates has data that lag so far that it estimates a
/// historical year.
[[nodiscard]] bool estimates_history(const Study& study, const std::vector<Procedure>& procedures);

/// Marks every year of a procedure's rows as having no estimate.
void clear_estimates(const Simulation& simulation, const Fields& fields, int position,
                     results::Block& block);

/// Writes the estimates of `year`, which counts from the model's first, on the model's scale.
void store_estimates(const RecordedEstimates& estimates, int year, const Simulation& simulation,
                     const Fields& fields, int position, results::Block& block);

}  // namespace seamark::mse
