// Catch data are the landings of all fleets, whatever a TAC limits.
#pragma once

#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

/// Whether a TAC limits removals, and the fleets' own gear kills animals that are not landed.
[[nodiscard]] bool tac_counts_discards(const om::Model& model);

/// Warns of the procedures that would work out from those data a TAC that limits something else.
void caution_on_tac_basis(const Study& study, const std::vector<Procedure>& procedures,
                          Problems& warnings);

}  // namespace seamark::mse
