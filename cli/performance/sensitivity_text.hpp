// A sensitivity analysis as text.
#pragma once

#include <string>

#include "jobs/results/sensitivity/findings.hpp"

namespace seamark::cli {

/// For each metric: the inputs that stand out under each procedure, unless only the value of
/// information is wanted; then that value, and the notes.
[[nodiscard]] std::string sensitivity_text(const jobs::SensitivityFindings& findings,
                                           bool information_only);

}  // namespace seamark::cli
