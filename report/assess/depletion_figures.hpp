// The figures of a depletion estimate.
#pragma once

#include <string>
#include <vector>

#include "assess/depletion/depletion.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {

struct DepletionSeason {
  std::string name;
  double year;
  assess::SeasonFit result;
  double recruitment;
};

struct DepletionFigures {
  bool leslie;
  bool is_series;  ///< Whether the seasons are several of one site.
  std::vector<DepletionSeason> seasons = {};
};

void add_depletion_figures(Page& page, const DepletionFigures& shown);

}  // namespace seamark::report
