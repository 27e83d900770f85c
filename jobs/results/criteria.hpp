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

}  // namespace seamark::jobs
