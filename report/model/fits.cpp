#include "report/model/fits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/quantiles.hpp"
#include "report/model/figures.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

std::ptrdiff_t count_of_data(const SeriesFit& fit) {
  return std::ranges::count_if(fit.observed, [](double value) { return !std::isnan(value); });
}

std::string median_and_range(const Values& values) {
  const Values found = quantiles(values, {0.5, 0.05, 0.95});
  if (number(found[1]) == number(found[2])) return number(found[0]);
  return fmt::format("{} ({} to {})", number(found[0]), number(found[1]), number(found[2]));
}

Values to_three_places(Values values) {
  for (double& value : values) value = std::round(1000.0 * value) / 1000.0;
  return values;
}

Html data_and_model(const SeriesFit& fit, const Values& years) {
  Chart chart(fit.title, calendar_axis(), {"Value", "as in the data", 0.0});
  add_fan(chart, years, fit.expected);
  chart.points(years, fit.observed, {.colour = kVermilion, .label = "Data", .width = 1.1});
  return figure(fit.title, chart.render());
}

Html residuals_by_year(const SeriesFit& fit, const Values& years) {
  const std::string title = fit.title + ", residuals";
  Chart chart(title, calendar_axis(), {"Residual", "log of data / model"});
  chart.include({years.front(), years.back()}, {-0.1, 0.1});
  chart.horizontal(0.0);
  Values medians;
  for (std::size_t year = 0; year < years.size(); ++year) {
    Values column;
    for (const Values& row : fit.residuals) column.push_back(row[year]);
    const Values found = quantiles(column, {0.5, 0.05, 0.95});
    medians.push_back(found[0]);
    if (std::isnan(found[0])) continue;
    chart.line({years[year], years[year]}, {found[1], found[2]}, {.colour = kGrey, .label = "90%"});
  }
  chart.points(years, medians, {.colour = kVermilion, .label = "Median", .width = 1.1});
  return figure(title, chart.render());
}

}  // namespace

Html fits_to_data(const om::Model& model, const std::vector<SeriesFit>& fits) {
  const Values years = calendar_years(model, 0, model.nyears);
  std::vector<std::vector<Html>> rows;
  Html figures;
  for (const SeriesFit& fit : fits) {
    rows.push_back({fit.title, std::to_string(count_of_data(fit)), median_and_range(fit.scale),
                    median_and_range(to_three_places(fit.sd)),
                    median_and_range(to_three_places(fit.ac)), fit.future_error});
    if (std::isnan(quantiles(fit.scale, {0.5}).front()) || count_of_data(fit) < 2) continue;
    figures += data_and_model(fit, years) + residuals_by_year(fit, years);
  }
  return paragraph(fmt::format(
             "Procedures see these real data in place of a simulated history. Each simulation is "
             "scaled to them, but its stock is not changed to fit. The table and figures give the "
             "median and the middle 90% of the first {} simulations.",
             fits.front().scale.size())) +
         table({"Series", "Years", "Data per unit of the model", "sd of log residuals",
                "Autocorrelation", "Future error from"},
               rows) +
         element("div", {{"class", "figures pairs"}}, figures);
}

}  // namespace seamark::report::describe
