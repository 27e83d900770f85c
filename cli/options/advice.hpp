// The --set of `advise`.
#pragma once

#include <string>
#include <vector>

#include "jobs/advise/choices.hpp"

namespace seamark::cli {

/// Takes parameters, reps, pstar and seed. Throws InputError with every fault.
void take_assignments(const std::vector<std::string>& assignments, jobs::AdviceRequest& request);

}  // namespace seamark::cli
