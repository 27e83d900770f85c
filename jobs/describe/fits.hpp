// Gathers the fits of a model's simulations to the real past.
#pragma once

#include "mse/study.hpp"
#include "report/model/page.hpp"

namespace seamark::jobs {

/// Adds the fits, and the warnings that they give. The study must have one model and a real past.
void add_fits(const mse::Study& study, report::describe::StudyNotes& notes);

}  // namespace seamark::jobs
