#include "report/assess/production_figures.hpp"

#include <cmath>

namespace seamark::report {
namespace {

Chart production_years_chart(const std::string& title, const Axis& y) {
  return {title, calendar_axis(), y};
}

Html production_data_figures(const ProductionFigures& shown) {
  Chart catches = production_years_chart("Catch", {.title = "Catch", .low = 0.0});
  catches.line(shown.years, shown.catches);

  Chart index = production_years_chart("Index", {.title = "Index", .low = 0.0});
  index.points(shown.years, shown.index, {.label = "Observed", .width = 1.1});
  index.line(shown.years, shown.fitted_index, {.colour = kVermilion, .label = "Best fit"});

  Values errors;
  for (std::size_t year = 0; year < shown.years.size(); ++year) {
    errors.push_back(std::log(shown.index[year] / shown.fitted_index[year]));
  }
  Chart residuals = production_years_chart("Residuals", {.title = "ln(observed / fitted)"});
  residuals.horizontal(0.0);
  residuals.points(shown.years, errors, {.width = 1.1});
  return figure("Catch", catches.render()) + figure("Index", index.render()) +
         figure("Residuals", residuals.render(), "Long runs of one sign mean a poor model.");
}

Html production_stock_figures(const ProductionFigures& shown) {
  const bool dynamic = shown.efforts.empty();
  const std::string title = dynamic ? "Surplus production" : "Equilibrium yield";
  Chart curve(title, {.title = dynamic ? "Biomass" : "Effort (catch / index)", .low = 0.0},
              {.title = "Weight per year", .low = 0.0});
  curve.line(shown.curve_x, shown.curve_yield, {.colour = kVermilion, .label = title});
  curve.points(dynamic ? Values(shown.biomass.begin(), shown.biomass.end() - 1) : shown.efforts,
               shown.catches, {.label = "Catch", .width = 1.1});
  if (!dynamic) return figure(title, curve.render());

  Values years = shown.years;
  years.push_back(years.back() + 1);
  Chart biomass = production_years_chart("Biomass", {.title = "Biomass", .low = 0.0});
  biomass.line(years, shown.biomass, {.label = "At the start of the year"});
  biomass.horizontal(shown.bmsy, {.colour = kGrey, .label = "BMSY", .width = 1.0, .dash = "4 3"});
  return figure("Biomass", biomass.render()) +
         figure(title, curve.render(), "A catch above the curve lowers the stock.");
}

Html production_profile_figure(const ProfileFigure& profile, double drop) {
  const bool wide = profile.values.back() > 10 * profile.values.front();
  Chart chart("Profile of " + profile.quantity, {.title = profile.quantity, .log = wide},
              {.title = "Log-likelihood lost", .low = 0.0, .high = 5.0});
  chart.horizontal(drop);
  chart.line(profile.values, profile.losses);
  return figure(profile.quantity, chart.render());
}

}  // namespace

void add_production_figures(Page& page, const ProductionFigures& shown) {
  page.section("fit", "Data and fit", figure_grid(production_data_figures(shown)));
  if (!shown.curve_x.empty()) {
    page.section("stock", "Stock and yield", figure_grid(production_stock_figures(shown)));
  }
  if (shown.profiles.empty()) return;
  Html figures;
  for (const ProfileFigure& each : shown.profiles) {
    figures += production_profile_figure(each, shown.profile_drop);
  }
  page.section("profiles", "Likelihood profiles",
               paragraph("Values below the dashed line are within the 95% limits. Where a curve "
                         "ends below it, the data set no limit.") +
                   figure_grid(figures));
}

}  // namespace seamark::report
