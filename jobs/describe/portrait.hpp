// Simulates an operating model's history, for the page about it.
#pragma once

#include "mse/study.hpp"
#include "report/model/portrait.hpp"

namespace seamark::jobs {

/// The values come from the code that a run uses, so they are the run's. The study must have one
/// model, and outlive the portrait. Throws InputError if a simulation cannot be conditioned.
[[nodiscard]] report::describe::Portrait portray(const mse::Study& study, int threads);

}  // namespace seamark::jobs
