// Writes a fit as a conditioned operating model.
#pragma once

#include <filesystem>

#include "jobs/fit/fit.hpp"
#include "jobs/import/import.hpp"

namespace seamark::jobs {

/// Nothing is written. Throws InputError if the fit has no estimates, if its simulations cannot be
/// drawn, or if the study's history is not theirs.
[[nodiscard]] ImportedFiles study_of_fit(const FitResult& fit, const std::filesystem::path& output,
                                         int threads, Listener& listener);

}  // namespace seamark::jobs
