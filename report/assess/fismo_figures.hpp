// The figures of one run of FISMO.
#pragma once

#include <optional>
#include <string>

#include "report/kit/chart.hpp"

namespace seamark::report {

struct FismoFigures {
  std::string heading;  ///< It names the form.
  std::string unit;     ///< Of the catch, if it is known.
  Values years;         ///< The next six have one value for each.
  Values catches;
  Values fitted;
  Values f;
  Values biomass;
  Values spawners;
  Values next_recruits;
  Values projected;            ///< The catches of the years that follow.
  Values yield_curve;          ///< At even steps of F from 0 to 1. Empty if Fmsy was not sought.
  std::optional<double> fmsy;  ///< Unset if it was not sought, or is only a bound.
};

/// Adds a section with the catches, F, biomass and yield; in full, residuals and recruitment too.
void add_fismo_figures(Page& page, const std::string& id, const FismoFigures& run, bool in_full);

}  // namespace seamark::report
