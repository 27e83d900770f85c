// The rows, warnings and figures of `assess production`.
#pragma once

#include "assess/production/production.hpp"
#include "cli/commands/assess/output.hpp"
#include "input/assess/production_file.hpp"

namespace seamark::cli {

/// Each throws assess::FitFailure. The title and inputs are left for the caller.
[[nodiscard]] Assessment dynamic_production(const input::ProductionFile& file,
                                            const assess::ProductionForm& form);
[[nodiscard]] Assessment equilibrium_production(const input::ProductionFile& file, bool fox);

}  // namespace seamark::cli
