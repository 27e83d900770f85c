// Records what a procedure did beyond its advice: calls that set nothing, and undeclared items.
#pragma once

#include "mse/closed_loop.hpp"

namespace seamark::mse {

/// Adds the datasets that results/scoring/conduct.hpp reads.
void add_conduct_fields(Fields& fields);

/// Does as project(), and fills those datasets too.
void project_with_conduct(Simulation& simulation, const Procedure& procedure, int position,
                          const Fields& fields, results::Block& block, Consult consult);

}  // namespace seamark::mse
