// Reference points from yield and eggs per recruit, with their spread.
#pragma once

#include <string>

#include "jobs/assess/cohort_source.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct PerRecruitRequest {
  CohortSource source;
  std::string scenario;
  int draws = -1;  ///< Negative if not given.
};

[[nodiscard]] report::Assessment assess_per_recruit(const PerRecruitRequest& chosen,
                                                    Listener& listener);

}  // namespace seamark::jobs
