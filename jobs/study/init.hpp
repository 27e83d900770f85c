// Starts a user's own study from an example.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "jobs/listener.hpp"

namespace seamark::jobs {

struct NewStudy {
  std::string file = "study.yaml";
  std::string example = "example_study";
};

/// Gives the files that it wrote. It replaces none, and if it fails it leaves none.
[[nodiscard]] std::vector<std::filesystem::path> start_study(const NewStudy& study,
                                                             Listener& listener);

/// The same for every example, with the data files that the manual uses. A file that is there
/// already is kept, with a warning if it differs.
[[nodiscard]] std::vector<std::filesystem::path> copy_examples(const std::filesystem::path& folder,
                                                               Listener& listener);

}  // namespace seamark::jobs
