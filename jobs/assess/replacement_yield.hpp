// The constant catch that keeps spawning biomass where it is.
#pragma once

#include <string>
#include <vector>

#include "jobs/assess/yield_quantities.hpp"
#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

struct YieldRequest {
  StudySource source;
  std::string model;
  int year = -1;  ///< Negative if not given.
};

struct ModelYield {
  std::string model;  ///< Empty unless every model of a set is assessed.
  int year;
  std::vector<YieldQuantity> quantities;
};

struct ReplacementYields {
  std::string weight_unit;
  std::vector<ModelYield> models = {};
};

[[nodiscard]] ReplacementYields assess_replacement_yield(const YieldRequest& chosen,
                                                         Listener& listener);

}  // namespace seamark::jobs
