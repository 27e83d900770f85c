// Current F from length frequencies.
#pragma once

#include <string>

#include "jobs/assess/catch_curve_fit.hpp"
#include "jobs/assess/cohort_source.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct CatchCurveRequest {
  std::string path;
  CohortSource source;
  std::string sex;
  input::TableChoices table;
  input::LengthClassChoices classes;
  CatchCurveChoices fit;
};

[[nodiscard]] report::Assessment assess_catch_curve(const CatchCurveRequest& chosen,
                                                    Listener& listener);

}  // namespace seamark::jobs
