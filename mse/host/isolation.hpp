// Projections in processes of their own, so that a plugin's crash or hang costs only one of them.
#pragma once

#include "mse/complaints.hpp"

namespace seamark::mse {

/// Like `project`, and with the same results unless the plugin crashes, ends the process or takes
/// longer than `timeout` seconds over one call. Its series are then NaN, and it is marked as
/// crashed from the year of that call.
void project_isolated(Simulation& simulation, const Procedure& procedure, int position,
                      const Fields& fields, results::Block& block, double timeout,
                      Complaints& heard);

/// The same for a script, whose worker is already a process apart.
void project_script(Simulation& simulation, const Procedure& procedure, int position,
                    const Fields& fields, results::Block& block, Complaints& heard);

}  // namespace seamark::mse
