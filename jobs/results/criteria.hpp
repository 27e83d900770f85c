// The metrics and objectives that a command applies to stored results.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "results/scoring/objectives.hpp"
#include "results/store/reader.hpp"

namespace seamark::cli {

struct CriteriaSource {
  std::string file;
  std::vector<std::string> overrides;
};

/// Adds --metrics and --set to a command.
void add_criteria_options(Command& command, CriteriaSource& source);

/// Those of the stored study, then of --metrics, then of --set. `results_path` is for messages.
[[nodiscard]] results::Criteria load_criteria(const results::Reader& reader,
                                              const std::string& results_path,
                                              const CriteriaSource& source);

}  // namespace seamark::cli
