// Each yearly series beside its fit, and its residuals.
#include <fmt/format.h>

#include <cctype>

#include "assess/age_model/residuals.hpp"
#include "report/assess/fit/sections.hpp"

namespace seamark::report::fit {
namespace {

Html series_figures(const age_model::SeriesFit& series, int first_year) {
  const Values years = counted_from(first_year, series.observed.size());
  const bool is_weight = series.part == age_model::kMeanWeight;
  Chart fitted = yearly_chart(is_weight                          ? "Mean weight"
                              : series.part == age_model::kCatch ? "Catch"
                                                                 : "Index");
  for (std::size_t y = 0; y < years.size(); ++y) {
    const double value = series.observed[y];
    const double reach = kZ95 * series.sd[y];
    if (!(value > 0.0 && reach > 0.0)) continue;
    fitted.line({years[y], years[y]},
                is_weight ? Values{value - reach, value + reach}
                          : Values{value * std::exp(-reach), value * std::exp(reach)},
                {.opacity = 0.4, .width = 1.0, .sets_range = false});
  }
  fitted.points(years, series.observed, {.label = "Observed", .width = 1.0});
  fitted.line(years, series.expected, {.colour = kVermilion, .label = "Fitted"});
  std::string title = series.name;
  title.front() = static_cast<char>(std::toupper(title.front()));
  const double spread = series.spread();
  if (std::isnan(spread)) return figure(title, fitted.render());

  Chart residuals("Residuals", calendar_axis(), {.title = "Residual / sd"});
  residuals.horizontal(0.0);
  residuals.include({years.front(), years.back()}, {-2.0, 2.0});
  residuals.points(years, series.residuals(), {.width = 1.0});
  return figure(title, fitted.render(), "Bars are 95% intervals.") +
         figure("Residuals of " + series.name, residuals.render(),
                fmt::format("Their root mean square is {:.2f}.", spread));
}

}  // namespace

Html series_section(const Review& review) {
  Html figures;
  for (const age_model::SeriesFit& series : series_fits(review.spec(), review.outcome))
    figures += series_figures(series, review.spec().first_year);
  return paragraph(
             "Residuals are in units of each observation's error, so their root mean square "
             "should be near 1, or below it for catches. Long runs of one sign mean a poor "
             "model.") +
         figure_grid(figures);
}

}  // namespace seamark::report::fit
