// The rows, warnings and figures of `assess production`.
#pragma once

#include "assess/production/production.hpp"
#include "input/assess/production_file.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

/// Each throws assess::FitFailure. The title and inputs are left for the caller.
[[nodiscard]] report::Assessment dynamic_production(const input::ProductionFile& file,
                                                    const assess::ProductionForm& form);
[[nodiscard]] report::Assessment equilibrium_production(const input::ProductionFile& file,
                                                        bool fox);

}  // namespace seamark::jobs
