// The numbers that `seamark fit` reports.
#pragma once

#include <vector>

#include "assess/age_model/review.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

/// A fit that failed has only those that describe its search.
[[nodiscard]] std::vector<report::Quantity> fit_quantities(const age_model::Review& review);

}  // namespace seamark::jobs
