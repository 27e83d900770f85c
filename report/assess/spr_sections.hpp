// The sections of the page of an SPR assessment.
#pragma once

#include <string>
#include <vector>

#include "assess/spr/sensitivity.hpp"
#include "report/kit/html.hpp"

namespace seamark::report {

struct SprFigures {
  std::string weight_unit;
  std::vector<double> years;  ///< Empty without a series of seasons, as is the next.
  std::vector<assess::SprPoint> seasons;
  double threshold;
  assess::SprPoint estimate;
  std::vector<assess::SprPoint> response;  ///< To F.
  std::vector<assess::SprSensitivity> sensitivities;
};

void add_spr_figures(Page& page, const SprFigures& shown);

}  // namespace seamark::report
