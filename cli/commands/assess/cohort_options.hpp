// The options that `assess per-recruit` and `assess catch-curve` share.
#pragma once

#include "cli/command.hpp"
#include "jobs/assess/cohort_source.hpp"

namespace seamark::cli {

/// Adds --biology, --set and --seed.
void add_cohort_options(Command& command, jobs::CohortSource& source);

}  // namespace seamark::cli
