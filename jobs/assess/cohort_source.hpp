// The options and biology that `assess per-recruit` and `assess catch-curve` share.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "input/assess/cohort_file.hpp"

namespace seamark::cli {

inline constexpr const char* kBuiltInCohort =
    "that of the spiny lobster Panulirus penicillatus off Taitung, with lengths in mm";

struct CohortSource {
  std::string path;  ///< Empty for the built-in biology.
  std::vector<std::string> overrides;
  int seed = 1;
};

/// Adds --biology, --set and --seed.
void add_cohort_options(Command& command, CohortSource& source);

/// Prints the warnings, and throws the errors.
[[nodiscard]] input::CohortFile load_cohort(const CohortSource& source, input::CohortUse use);

}  // namespace seamark::cli
