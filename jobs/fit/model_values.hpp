// A model's values, as the arrays of a study.
#pragma once

#include <string>

#include "core/random.hpp"
#include "jobs/fit/simulations.hpp"

namespace seamark::jobs {

/// Yearly shares and shifts that were estimated go on into the projection, as independent draws.
[[nodiscard]] SimulationValues model_values(const age_model::Model& model, int proyears,
                                            Random& random);

/// How a path in `cpars` goes on for a fleet, and then for a group.
[[nodiscard]] std::string fleet_path(const age_model::Specification& spec, int gear);
[[nodiscard]] std::string group_path(const age_model::Specification& spec, int group);

}  // namespace seamark::jobs
