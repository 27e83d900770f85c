// What procedures believed of the stock, beside the truth.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "report/managers/estimate_errors.hpp"
#include "report/managers/sections.hpp"
#include "results/store/estimates.hpp"

namespace seamark::report {
namespace {

struct EstimateFigure {
  EstimatedQuantity quantity;
  const char* title;
  const char* axis;
  const char* words;
  const char* ratio_unit = "";  ///< Empty for a weight.
};

/// A procedure does not say whether its biomass is the total or the exploitable, so both are shown.
constexpr auto kEstimateFigures = std::to_array<EstimateFigure>({
    {{"ssb", "ssb"}, "spawning biomass", "Spawning biomass", "spawning biomass"},
    {{"biomass", "biomass"}, "biomass, against the total", "Biomass", "total biomass"},
    {{"biomass", "vulnerable"},
     "biomass, against the exploitable",
     "Biomass",
     "exploitable biomass"},
    {{"depletion", "ssb", "/reference/SSB0"},
     "stock size relative to unfished",
     "Stock size",
     "stock size relative to unfished",
     "× unfished"},
    {{"ssb_ssbmsy", "ssb_ssbmsy"},
     "stock size relative to its target",
     "Stock size",
     "stock size relative to its target",
     "× its target"},
});

/// The size of a relative error, as a whole percentage.
std::string error_size(double error) {
  const double percent = std::round(100.0 * std::abs(error));
  return percent == 0.0 ? "under 1%" : number(percent, percent < 1e6 ? 6 : 2) + "%";
}

std::string error_in_words(double error) {
  if (std::abs(error) < 0.005) return "about right";
  return error_size(error) + (error > 0.0 ? " too high" : " too low");
}

std::string bias_in_words(const EstimateErrors& errors, const EstimateFigure& figure) {
  if (std::isnan(errors.bias))
    return "Its bias is not known, because a model has no estimate of a stock above zero.";
  std::string words = fmt::format("In a typical future, its estimates of {} are {}.", figure.words,
                                  error_in_words(errors.bias));
  const std::string low = error_in_words(errors.low_bias);
  const std::string high = error_in_words(errors.high_bias);
  if (low != high)
    words += fmt::format(" In nine futures in ten, they run from {} to {}.", low, high);
  return words +
         fmt::format(" A single estimate is typically out by {}.", error_size(errors.typical_size));
}

void draw_range(Chart& chart, const Values& years, const YearlyRange& range, const Style& style) {
  chart.band(years, range.low, range.high, {.colour = style.colour, .opacity = 0.18});
  chart.line(years, range.median, style);
  if (years.size() > 1) return;
  // One year has no width for a band or a line.
  chart.line({years[0], years[0]}, {range.low[0], range.high[0]},
             {.colour = style.colour, .opacity = 0.3, .width = 8.0});
  chart.points(years, range.median, {.colour = style.colour});
}

Table estimate_rows(const EstimateErrors& errors, const std::string& procedure) {
  Table table{{"mp", "series", "year", "q05", "median", "q95"}};
  for (const auto& [series, range] : {std::pair{"estimated", &errors.estimated},
                                      {"true", &errors.truth},
                                      {"relative_error", &errors.error}}) {
    for (std::size_t t = 0; t < errors.years.size(); ++t) {
      table.rows.push_back({procedure, std::string(series),
                            static_cast<std::int64_t>(errors.years[t]), as_drawn(range->low[t]),
                            as_drawn(range->median[t]), as_drawn(range->high[t])});
    }
  }
  return table;
}

Html estimate_exhibit(const Briefing& briefing, const View& view, const EstimateFigure& figure,
                      const EstimateErrors& errors, std::size_t procedure) {
  const results::Layout& layout = briefing.reader.layout();
  const Style estimated{.colour = kBlue, .label = "Estimated", .width = 2.2};
  const Style truth{.colour = kBlack, .label = "True", .dash = "5 3"};
  const Style error{.colour = kVermilion, .label = "Error", .width = 2.2};
  Exhibit shown{
      .title = briefing.cast.label(procedure) + ": " + figure.title,
      .numbers = estimate_rows(errors, layout.procedures[procedure]),
      .legend = {{Ink::line, estimated},
                 {Ink::line, truth},
                 {Ink::line, error},
                 {Ink::area, {.colour = kGrey, .label = "Nine futures in ten", .opacity = 0.3}}},
      .caption = bias_in_words(errors, figure),
      .context = view.name};
  std::string unit = figure.ratio_unit;
  if (unit.empty()) unit = layout.fields[briefing.reader.field("/reference/SSB0")].unit;

  Chart levels(shown.title + ", estimated and true", calendar_axis(), {figure.axis, unit, 0.0}, 380,
               210);
  draw_range(levels, errors.years, errors.truth, truth);
  draw_range(levels, errors.years, errors.estimated, estimated);
  Chart relative(shown.title + ", relative error", calendar_axis(),
                 {.title = "Error of the estimate", .percent = true}, 380, 210);
  relative.include({errors.years.front(), errors.years.back()}, {-0.1, 0.1});
  relative.horizontal(0.0);
  draw_range(relative, errors.years, errors.error, error);
  shown.drawings = {levels.drawing(), relative.drawing()};
  return exhibit(shown, {}, {{"class", "two"}});
}

/// The first quantity that it estimates, and the others folded away. Empty if it has none.
Html estimates_of(const Briefing& briefing, const View& view, const Sample& sample,
                  std::size_t procedure) {
  const std::string& name = briefing.cast.label(procedure);
  Html first;
  Html others;
  for (const EstimateFigure& figure : kEstimateFigures) {
    const auto errors = estimate_errors(briefing.reader, sample, figure.quantity, procedure);
    if (!errors) continue;
    Html shown;
    if (!errors->years.empty())
      shown = estimate_exhibit(briefing, view, figure, *errors, procedure);
    if (!errors->not_stored.empty()) {
      shown += note(fmt::format(
          "{} estimates of {} by {} are not drawn, because the study did not store {}.",
          errors->years.empty() ? "The" : "Some", figure.words, name, listed(errors->not_stored)));
    }
    (first.empty() ? first : others) += shown;
  }
  if (first.empty()) return {};
  if (!others.empty()) first += fold("More comparisons for " + name, others);
  return element("div", Cast::mark(procedure), first);
}

/// Empty if no procedure has an estimate.
Html estimates_in(const Briefing& briefing, const View& view) {
  constexpr int kFirstProcedures = 3;
  const Sample sample(briefing.reader, view.pool);
  Html first;
  Html others;
  int count = 0;
  for (const std::size_t procedure : briefing.cast.order()) {
    const Html own = estimates_of(briefing, view, sample, procedure);
    if (!own.empty()) (++count <= kFirstProcedures ? first : others) += own;
  }
  if (count == 0) return {};
  if (!others.empty())
    first += fold(counted(count - kFirstProcedures, "more procedure"), others, {{"class", "more"}});
  return sample.disclosure() + first;
}

}  // namespace

Html estimates(const Briefing& briefing) {
  if (std::ranges::none_of(briefing.reader.layout().fields, results::is_estimate)) return {};
  bool has_any = false;
  const Html views = briefing.in_each_full_view([&](const View& view) {
    const Html shown = estimates_in(briefing, view);
    has_any = has_any || !shown.empty();
    return shown.empty() ? note("No procedure recorded an estimate in these futures.") : shown;
  });
  if (!has_any) return {};
  return paragraph(
             "Some procedures estimate the size of the stock before they advise. A simulation "
             "knows "
             "the true size, so their errors can be measured. Lines are medians, in the years and "
             "futures that have an estimate.") +
         views;
}

}  // namespace seamark::report
