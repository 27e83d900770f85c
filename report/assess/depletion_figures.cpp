#include "report/assess/depletion_figures.hpp"

#include <cmath>

#include "report/kit/chart.hpp"

namespace seamark::report {
namespace {

Html season_figures(const DepletionSeason& season, const assess::DepletionFit& fit, bool leslie) {
  const std::string prefix = season.name.empty() ? "" : season.name + ": ";
  const Axis x{leslie ? "Earlier catch" : "Earlier effort",
               leslie ? "unit of catch" : "unit of effort", 0.0};
  const std::string unit = leslie ? "catch per effort" : "ln catch per effort";
  Chart line(prefix + "Fit", x, {"Catch rate", unit});
  line.points(fit.x, fit.y, {.label = "Observed"});
  if (leslie && std::isfinite(fit.high))
    line.line({fit.x.back(), fit.n0}, {fit.fitted.back(), 0.0}, {.colour = kGrey, .dash = "4 3"});
  line.line(fit.x, fit.fitted, {.colour = kGrey, .label = "Fitted"});
  Values residuals = fit.y;
  for (std::size_t i = 0; i < residuals.size(); ++i) residuals[i] -= fit.fitted[i];
  Chart errors(prefix + "Residuals", x, {"Residual", unit});
  errors.horizontal(0.0);
  errors.points(fit.x, residuals);
  return figure(prefix + "Data and fit", line.render()) +
         figure(prefix + "Residuals", errors.render());
}

}  // namespace

void add_depletion_figures(Page& page, const DepletionFigures& shown) {
  Html fits;
  Values years;
  Values biomass;
  Values recruitment;
  for (const DepletionSeason& season : shown.seasons) {
    if (season.result.fit) fits += season_figures(season, *season.result.fit, shown.leslie);
    years.push_back(season.year);
    biomass.push_back(season.result.biomass());
    recruitment.push_back(season.recruitment);
  }
  if (shown.is_series) {
    Chart series("Seasons", {.title = "Year in which the season starts", .whole = true},
                 {"Amount", "unit of catch"});
    series.line(years, biomass, {.label = "At the start, B0"});
    series.points(years, biomass);
    series.points(years, recruitment, {.colour = kGrey, .label = "Recruitment"});
    page.section("seasons", "Seasons",
                 figure_grid(figure("Stock and recruitment", series.render())));
  }
  page.section("fits", "Fits", figure_grid(fits));
}

}  // namespace seamark::report
