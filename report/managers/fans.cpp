#include <algorithm>
#include <array>
#include <cmath>

#include "report/managers/futures.hpp"
#include "report/managers/wording.hpp"

namespace seamark::report {
namespace {

/// With more procedures than this, their figures show only the end of the history, to save space.
constexpr std::size_t kMostWithWholeHistory = 40;
constexpr std::size_t kShortHistory = 10;

/// A series' percentiles and first few simulations, each by year.
struct Fan {
  Values years;
  std::array<Values, 5> percentiles;  ///< 5, 25, 50, 75 and 95.
  std::vector<Values> singles;
  double top = 0.0;  ///< The highest finite percentile.

  void add(int year, const Values& simulations, const Sample& sample) {
    years.push_back(year);
    const Values found = sample.quantiles(simulations, {0.05, 0.25, 0.5, 0.75, 0.95});
    for (std::size_t i = 0; i < found.size(); ++i) {
      percentiles.at(i).push_back(found[i]);
      if (std::isfinite(found[i])) top = std::max(top, found[i]);
    }
    singles.resize(sample.singles().size());
    for (std::size_t i = 0; i < singles.size(); ++i)
      singles[i].push_back(simulations[sample.singles()[i].position]);
  }
};

/// One quantity under every procedure. Each future starts at the last historical year.
struct FanSet {
  Axis axis;
  bool is_relative = false;
  Fan history;
  std::vector<Fan> futures;
};

FanSet fan_set(const results::Reader& reader, const Sample& sample, const std::string& series,
               const std::string& title) {
  const results::Layout& layout = reader.layout();
  FanSet set;
  set.axis = {title, layout.fields[reader.field("/projection/" + series)].unit, 0.0};
  set.is_relative = set.axis.unit.empty();
  if (set.is_relative) set.axis.unit = "× MSY level";

  const std::vector<Values> past = sample.by_year("/history/" + series, 0);
  const bool whole = layout.procedures.size() <= kMostWithWholeHistory;
  for (std::size_t t = whole ? 0 : past.size() - std::min(past.size(), kShortHistory);
       t < past.size(); ++t) {
    set.history.add(layout.history_years[t], past[t], sample);
  }
  double top = std::max(set.history.top, set.is_relative ? 1.0 : 0.0);
  for (std::size_t p = 0; p < layout.procedures.size(); ++p) {
    Fan& fan = set.futures.emplace_back();
    if (!past.empty()) fan.add(layout.history_years.back(), past.back(), sample);
    const std::vector<Values> future = sample.by_year("/projection/" + series, p);
    for (std::size_t t = 0; t < future.size(); ++t)
      fan.add(layout.projection_years[t], future[t], sample);
    top = std::max(top, fan.top);
  }
  set.axis.high = 1.04 * top;
  return set;
}

Style single_style(std::size_t simulation, const std::string& label = {}) {
  constexpr std::array kColours{kVermilion, kBlack, kPurple};
  return {.colour = kColours.at(simulation), .label = label, .width = 0.7};
}

void draw_fan(Chart& chart, const Fan& fan, const char* colour) {
  chart.band(fan.years, fan.percentiles[0], fan.percentiles[4],
             {.colour = colour, .opacity = 0.18});
  chart.band(fan.years, fan.percentiles[1], fan.percentiles[3], {.colour = colour, .opacity = 0.3});
  for (std::size_t i = 0; i < fan.singles.size(); ++i) {
    chart.line(fan.years, fan.singles[i], single_style(i));
  }
  chart.line(fan.years, fan.percentiles[2], {.colour = colour, .width = 2.2});
}

Chart fan_chart(const FanSet& set, const std::string& title, const Axis& axis) {
  Chart chart(title, calendar_axis(), axis, 380, 235);
  if (set.is_relative) chart.horizontal(1.0);
  if (!set.history.years.empty()) chart.vertical(set.history.years.back());
  return chart;
}

Html medians_figure(const FanSet& set, const Cast& cast) {
  Chart chart = fan_chart(set, set.axis.title + ": medians", {set.axis.title, set.axis.unit, 0.0});
  chart.line(set.history.years, set.history.percentiles[2], {.colour = kGrey});
  for (std::size_t p = 0; p < cast.size(); ++p) {
    Style style = cast.style(p);
    style.label.clear();
    chart.line(set.futures[p].years, set.futures[p].percentiles[2], style);
  }
  return figure(set.axis.title, chart.render());
}

Html fan_legend(const std::vector<Sample::Single>& singles) {
  std::vector<LegendEntry> entries{
      {Ink::line, {.label = "Median", .width = 2.2}},
      {Ink::area, {.label = "Middle half of simulations", .opacity = 0.45}},
      {Ink::area, {.label = "Middle 90%", .opacity = 0.18}},
      {Ink::area, {.colour = kGrey, .label = "History", .opacity = 0.45}}};
  for (std::size_t i = 0; i < singles.size(); ++i)
    entries.push_back({Ink::line, single_style(i, singles[i].label)});
  return legend(entries);
}

/// Those of the three that the results hold, and a note on any that they do not.
std::vector<FanSet> fan_sets(const results::Reader& reader, const Sample& sample, Html& left_out) {
  std::vector<FanSet> sets;
  left_out = {};
  for (const auto& [series, title] : {std::pair{"ssb_ssbmsy", "Spawning biomass"},
                                      {"landings", "Landed catch"},
                                      {"F", "Fishing mortality F"}}) {
    const Html lacking = not_stored(reader.layout(), title, {series});
    if (lacking.empty()) sets.push_back(fan_set(reader, sample, series, title));
    left_out += lacking;
  }
  return sets;
}

}  // namespace

Html medians_by_model(const results::Reader& reader, const Cast& cast) {
  const std::vector<results::ModelRecord>& models = reader.layout().models;
  Html html = paragraph(
                  "The median of each model's simulations in each year. The procedures take "
                  "over at the upright dashed line.") +
              cast.line_legend();
  Html left_out;
  for (std::size_t m = 0; m < models.size(); ++m) {
    const Sample sample(reader, results::Pool(models).only(m));
    Html medians;
    for (const FanSet& set : fan_sets(reader, sample, left_out))
      medians += medians_figure(set, cast);
    if (medians.empty()) return left_out;
    html += tag("h3", models[m].name) + sample.disclosure() + figure_grid(medians);
  }
  return html + left_out;
}

Html fans(const results::Reader& reader, const Sample& sample, const Cast& cast) {
  Html left_out;
  const std::vector<FanSet> sets = fan_sets(reader, sample, left_out);
  if (sets.empty()) return left_out;
  Html medians;
  for (const FanSet& set : sets) medians += medians_figure(set, cast);

  Html html = paragraph(
                  "The median of the simulations in each year. The procedures take over at "
                  "the upright dashed line.") +
              sample.disclosure() + figure_grid(medians) + cast.line_legend() + left_out +
              paragraph(
                  "A median is smoother than any real future. Below, bands show the spread, "
                  "and thin lines follow the same single simulations under every procedure. "
                  "All procedures share their axes, which may cut off a thin line.") +
              fan_legend(sample.singles());
  for (std::size_t p = 0; p < cast.size(); ++p) {
    Html row;
    for (const FanSet& set : sets) {
      const std::string title = cast.label(p) + ": " + set.axis.title;
      Chart chart = fan_chart(set, title, set.axis);
      draw_fan(chart, set.history, kGrey);
      draw_fan(chart, set.futures[p], kBlue);
      row += figure(title, chart.render());
    }
    html += element("div", Cast::mark(p), figure_grid(row));
  }
  return html;
}

}  // namespace seamark::report
