// Checks the values given to a procedure against the parameters that it declares.
#pragma once

#include "core/errors.hpp"
#include "mse/host/advisor.hpp"
#include "mse/study.hpp"

namespace seamark::mse {

/// Fills `procedure.arguments` from the entry and the defaults, for a fishery with this many
/// areas. If they suit the declarations, the plugin is given the chance to refuse them.
void bind_arguments(const ProcedureEntry& entry, int areas, Procedure& procedure, Problems& errors);

/// Notes each list that should have one value for each of the model's fleets or areas, and has not.
void check_list_lengths(const ProcedureEntry& entry, const seamark_procedure& declared,
                        const om::Model& model, Problems& errors);

/// Warns of each of the entry's values that is within its bounds, but looks like a percentage.
[[nodiscard]] Problems doubts_about_arguments(const ProcedureEntry& entry,
                                              const seamark_procedure& declared);

[[nodiscard]] std::vector<std::string> parameter_names(const seamark_procedure& declared);

}  // namespace seamark::mse
