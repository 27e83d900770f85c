// Catch data are the landings of all fleets, whatever a TAC limits.
#pragma once

#include <vector>

#include "imp/regulations.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

inline constexpr const char* kTacCountsDiscards =
    "a TAC limits removals, but catch data are landings. So every TAC that is calculated from past "
    "catches is in effect reduced by the dead discards";

/// Whether it reads catches, and does not set effort.
[[nodiscard]] bool reckons_from_catches(const Procedure& procedure);

/// Whether a TAC limits removals, and the fleets' gear, as this advice changes it, kills animals
/// that are not landed.
[[nodiscard]] bool tac_counts_discards(const om::Model& model,
                                       const imp::Regulations& advised = {});

/// Warns of the procedures that would work out from those data a TAC that limits something else.
void caution_on_tac_basis(const Study& study, const std::vector<Procedure>& procedures,
                          Problems& warnings);

}  // namespace seamark::mse
