// A surplus production model of yearly catches and an index.
#pragma once

#include <string>

#include "assess/production/production.hpp"
#include "input/tables/choices.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct ProductionRequest {
  std::string data;
  std::string title;
  assess::ProductionForm form;
  bool equilibrium = false;  ///< It takes Fox's shape, 0, or else Schaefer's.
  input::TableChoices table;
};

[[nodiscard]] report::Assessment assess_production(const ProductionRequest& chosen,
                                                   Listener& listener);

}  // namespace seamark::jobs
