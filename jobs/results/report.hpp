// Gathers what the managers' page shows.
#pragma once

#include <string>

#include "jobs/results/criteria.hpp"

namespace seamark::jobs {

struct ReportRequest {
  std::string results;

  std::string baseline;  ///< Empty for the usual one.
  std::string model;     ///< The one to open with. Empty for the pooled models.
  CriteriaSource criteria;
};

[[nodiscard]] std::string managers_page(const ReportRequest& request);

}  // namespace seamark::jobs
