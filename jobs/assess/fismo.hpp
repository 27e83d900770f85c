// FISMO: Fmsy from the biology, and each year's F from the catches.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/tables/choices.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct FismoRequest {
  std::string catches;
  input::TableChoices table;
  std::string form;
  std::string scenario;
  std::string biology;
  std::vector<std::string> overrides;
  std::optional<double> noise;
  int seed = -1;  ///< Negative if not given.
};

[[nodiscard]] report::Assessment assess_fismo(const FismoRequest& chosen, Listener& listener);

}  // namespace seamark::jobs
