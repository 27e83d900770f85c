// Takes the study out of a results file.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "jobs/listener.hpp"

namespace seamark::jobs {

/// Writes study.yaml and its files in `folder`, all or none, and gives those that were not there
/// already. Throws InputError if a different file, or a link, is in the way.
std::vector<std::filesystem::path> extract_study(const std::string& results_path,
                                                 const std::filesystem::path& folder,
                                                 Listener& listener);

}  // namespace seamark::jobs
