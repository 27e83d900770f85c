// The metrics and objectives that a job applies to stored results.
#pragma once

#include <string>
#include <vector>

#include "results/scoring/objectives.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {

struct CriteriaSource {
  std::string file;
  std::vector<std::string> overrides;
};

/// Those of the stored study, then of --metrics, then of --set. `results_path` is for messages.
[[nodiscard]] results::Criteria load_criteria(const results::Reader& reader,
                                              const std::string& results_path,
                                              const CriteriaSource& source);

/// The file's datasets, and those that its study's `store` left out. Its metrics may name those.
[[nodiscard]] results::Layout layout_before_store(const results::Reader& reader,
                                                  const std::string& path);

}  // namespace seamark::jobs
