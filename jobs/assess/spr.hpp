// The spawning potential ratio that the landings' mean weight implies.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/tables/choices.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct SprRequest {
  std::optional<double> mean_weight;
  std::optional<double> f;
  std::string seasons;
  std::optional<double> mpa;
  std::optional<double> ghost_fishing;
  std::optional<double> handling_mortality;
  std::string growth = "vb";
  std::string biology;
  std::vector<std::string> overrides;
  bool curves = false;  ///< Whether to give only the sensitivity curves, as Assessment::details.
  input::TableChoices table;
};

[[nodiscard]] report::Assessment assess_spr(const SprRequest& chosen, Listener& listener);

}  // namespace seamark::jobs
