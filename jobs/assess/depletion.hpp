// Leslie's and DeLury's estimates, for one season or several.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/assess/depletion/table.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct DepletionRequest {
  std::string data;
  assess::DepletionMethod method = assess::DepletionMethod::leslie;
  input::PeriodOrder order = input::PeriodOrder::judged;
  bool ricker = false;
  std::optional<double> share;
  int first = 1;
  int last = INT32_MAX;
  input::TableChoices table;
};

[[nodiscard]] report::Assessment assess_depletion(const DepletionRequest& chosen,
                                                  Listener& listener);

}  // namespace seamark::jobs
