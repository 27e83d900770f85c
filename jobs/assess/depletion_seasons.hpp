// The fits of `assess depletion`, one for each site and season, with their warnings and figures.
#pragma once

#include <string>
#include <vector>

#include "assess/optimise.hpp"
#include "input/assess/depletion/table.hpp"
#include "report/assess/depletion_figures.hpp"

namespace seamark::jobs {

struct NamedSeason {
  std::string name;  ///< The site's and the season's.
  input::SeasonHauls data;
  assess::SeasonFit result;
  double recruitment = assess::kNotEstimated;
};

[[nodiscard]] std::vector<std::string> depletion_warnings(const std::vector<NamedSeason>& seasons,
                                                          bool leslie, bool ricker);

[[nodiscard]] report::DepletionFigures depletion_figures(const std::vector<NamedSeason>& seasons,
                                                         bool leslie);

}  // namespace seamark::jobs
