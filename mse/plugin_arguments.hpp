// Checks the values given to a procedure against the parameters that it declares.
#pragma once

#include "core/errors.hpp"
#include "mse/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

/// Fills `procedure.arguments` from the entry and the defaults, for a fishery with this many
/// areas. If they suit the declarations, the plugin is given the chance to refuse them.
void bind_arguments(const ProcedureEntry& entry, int areas, Procedure& procedure, Problems& errors);

}  // namespace seamark::mse
