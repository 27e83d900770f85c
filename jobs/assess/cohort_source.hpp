// The biology that `assess per-recruit` and `assess catch-curve` share.
#pragma once

#include <string>
#include <vector>

#include "input/assess/cohort_file.hpp"
#include "jobs/listener.hpp"

namespace seamark::jobs {

inline constexpr const char* kBuiltInCohort =
    "that of the spiny lobster Panulirus penicillatus off Taitung, with lengths in mm";

struct CohortSource {
  std::string path;  ///< Empty for the built-in biology.
  std::vector<std::string> overrides;
  int seed = 1;
};

/// Passes on the warnings, and throws the errors.
[[nodiscard]] input::CohortFile load_cohort(const CohortSource& source, input::CohortUse use,
                                            Listener& listener);

}  // namespace seamark::jobs
