// The figures of a production model: data, fit, residuals, curves and likelihood profiles.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"

namespace seamark::report {

struct ProfileFigure {
  std::string quantity;
  Values values;
  Values losses;  ///< Of log-likelihood.
};

/// A part that is empty is not drawn.
struct ProductionFigures {
  Values years;
  Values catches;
  Values index;
  Values fitted_index;
  Values biomass;  ///< For each year, and the year after.
  double bmsy = 0.0;
  Values efforts;  ///< Of an equilibrium fit, whose curve is against effort and not biomass.
  Values curve_x;
  Values curve_yield;
  std::vector<ProfileFigure> profiles;
  double profile_drop = 0.0;  ///< The loss at a 95% limit.
};

void add_production_figures(Page& page, const ProductionFigures& shown);

}  // namespace seamark::report
