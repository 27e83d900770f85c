// Which of a procedure's data are real, and which must be simulated.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/past/real_past.hpp"

namespace seamark::mse {

/// The real data as `advise` would show them to this procedure. An item that they lack is simulated
/// if the procedure needs it. If it only wants the item it goes without, as it would in practice.
struct ShownPast {
  ShownPast(const RealPast& past, const om::Model& model, const Procedure& procedure);

  FisheryData data;             ///< A simulated item has no rows here.
  std::uint64_t simulated = 0;  ///< SEAMARK_BITs.
};

/// Adds an error for each procedure that cannot run on the study's real past, and warns of those
/// that are shown simulated data.
void check_procedures_on_past(const Study& study, const std::vector<Procedure>& procedures,
                              Problems& errors, Problems& warnings);

}  // namespace seamark::mse
