// Validates a study, and conditions some simulations to find settings that will mislead.
#pragma once

#include <string>

#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

struct StudyCheck {
  std::ptrdiff_t warnings;
  std::string results_size;  ///< In words, such as "12 MB".
};

/// Throws InputError with every fault in the study and its procedures.
[[nodiscard]] StudyCheck check_study(const StudySource& source, Listener& listener);

}  // namespace seamark::jobs
