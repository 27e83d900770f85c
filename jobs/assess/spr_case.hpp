// The stock and estimates of one run of `assess spr`, and its curves as a table or figures.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "input/assess/spr_biology.hpp"
#include "report/assess/spr_sections.hpp"

namespace seamark::jobs {

struct SprCase {
  input::SprStock stock;
  assess::SprBiology biology;  ///< Under the chosen growth.
  double mpa = 0.0;            ///< Of the latest season, if there are several.
  assess::SprPoint point{};    ///< Likewise.
  std::vector<double> years;   ///< Empty without a series, as is the next.
  std::vector<assess::SprPoint> seasons;
  double threshold = 0.0;
  double rival_f = HUGE_VAL;  ///< The least higher F that gives one of the mean weights too.
};

/// A row for each parameter, value and F. Curves that cannot be drawn are noted in `warnings`.
[[nodiscard]] Table spr_curve_table(const SprCase& shown, std::vector<std::string>& warnings);

[[nodiscard]] report::SprFigures spr_figures(const SprCase& shown);

}  // namespace seamark::jobs
