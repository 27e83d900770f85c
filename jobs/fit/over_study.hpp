// Puts a fitted stock and fleets in place of those of the study that gave the fit its biology.
#pragma once

#include <filesystem>
#include <string>

#include "input/fit/fit_file.hpp"
#include "input/import/assessment/assessment.hpp"

namespace seamark::jobs {

/// The text of one study, which has the `fitted` keys and whatever else of the old one still holds:
/// its observation, implementation, procedures and metrics. Its paths start from `folder`. Keys
/// that are lost are noted in `made`.
[[nodiscard]] std::string laid_over_study(const input::FitInput& input, const std::string& fitted,
                                          const std::filesystem::path& folder,
                                          importer::Assessment& made);

}  // namespace seamark::jobs
