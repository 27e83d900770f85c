#include "report/assess/fismo_figures.hpp"

#include <algorithm>

namespace seamark::report {
namespace {

Chart fismo_yearly(const std::string& title, const std::string& unit = {}) {
  return {title, calendar_axis(), {title, unit, 0.0}};
}

Html fismo_catch_figure(const FismoFigures& run) {
  Values later;
  for (std::size_t i = 1; i <= run.projected.size(); ++i) {
    later.push_back(run.years.back() + static_cast<double>(i));
  }
  Chart chart = fismo_yearly("Catch", run.unit);
  chart.line(run.years, run.fitted, {.label = "Model"});
  chart.points(run.years, run.catches, {.colour = kBlack, .label = "Data", .width = 0.9});
  chart.line(later, run.projected, {.colour = kOrange, .label = "Projected at the last F"});
  return figure("Catch", chart.render());
}

Html fismo_f_figure(const FismoFigures& run) {
  Chart chart = fismo_yearly("F", "per year");
  chart.line(run.years, run.f, {.label = "F"});
  if (run.fmsy) chart.horizontal(*run.fmsy, {.colour = kVermilion, .label = "Fmsy", .dash = "4 3"});
  return figure("Fishing mortality", chart.render());
}

Html fismo_yield_figure(const FismoFigures& run) {
  const double highest = *std::max_element(run.yield_curve.begin(), run.yield_curve.end());
  Values f;
  Values shares;
  for (const double yield : run.yield_curve) {
    f.push_back(static_cast<double>(f.size()) / static_cast<double>(run.yield_curve.size() - 1));
    shares.push_back(yield / highest);
  }
  Chart chart("Yield against F", {"F", "per year", 0.0, 1.0}, {"Share of the highest", "", 0.0});
  chart.line(f, shares);
  if (run.fmsy) chart.vertical(*run.fmsy, {.colour = kVermilion, .label = "Fmsy", .dash = "4 3"});
  return figure("Yield against F", chart.render(),
                run.fmsy ? "The mean of years 27 to 31." : "The grid holds no peak.");
}

Html fismo_residual_figure(const FismoFigures& run) {
  Values residuals;
  for (std::size_t i = 0; i < run.years.size(); ++i) {
    residuals.push_back(run.catches[i] > 0.0 ? 100.0 * (1.0 - run.fitted[i] / run.catches[i]) : 0);
  }
  Chart chart("Residuals", calendar_axis(), {"Data less model", "%", -1.0, 1.0});
  chart.horizontal(0.0);
  chart.points(run.years, residuals, {.width = 0.9});
  return figure("Residuals", chart.render(),
                "F is solved to match each catch, so these are 0 and do not test the model.");
}

}  // namespace

void add_fismo_figures(Page& page, const std::string& id, const FismoFigures& run, bool in_full) {
  Chart biomass = fismo_yearly("Fishable biomass", run.unit);
  biomass.line(run.years, run.biomass);
  Html figures =
      fismo_catch_figure(run) + fismo_f_figure(run) + figure("Fishable biomass", biomass.render());
  if (in_full) {
    if (!run.yield_curve.empty()) figures += fismo_yield_figure(run);
    Chart recruits("Recruitment", {"Spawners", "number", 0.0}, {"Next recruits", "number", 0.0});
    recruits.points(run.spawners, run.next_recruits, {.width = 0.9});
    figures += figure("Recruitment", recruits.render(), "Each year lies on the assumed curve.");
    figures += fismo_residual_figure(run);
  }
  page.section(id, run.heading, figure_grid(figures));
}

}  // namespace seamark::report
