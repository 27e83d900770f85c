// Finds the procedure to tune among a study's entries, their grids and the plugins.
#pragma once

#include <string>

#include "jobs/listener.hpp"
#include "mse/host/plugin_host.hpp"

namespace seamark::jobs {

/// `name` is a label in the study or in one of its grids, a plugin's procedure, or empty for the
/// study's only procedure that has the parameter. A whole grid will do if only `parameter` varies
/// in it. Throws InputError if there is no such procedure, or more than one.
[[nodiscard]] mse::ProcedureEntry entry_to_tune(const std::string& name,
                                                const std::string& parameter,
                                                const mse::Study& study, mse::Catalogue& catalogue,
                                                Listener& listener);

}  // namespace seamark::jobs
