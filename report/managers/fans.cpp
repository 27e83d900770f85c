// The stock, the catch and fishing pressure through time.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/managers/sample.hpp"
#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

constexpr std::size_t kRecentYears = 20;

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
  std::string series;
  Axis axis;  ///< Its top is the one that all procedures share.
  bool is_relative = false;
  Fan whole_history;
  Fan history;  ///< The recent years.
  std::vector<Fan> futures;
};

/// High enough for the candidates. Among many, it is for those that lead.
double shared_top(const FanSet& set, const Cast& cast) {
  double top = 0.0;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (cast.style(p).sets_range) top = std::max(top, set.futures[p].top);
  }

  return 1.04 * std::max({top, set.history.top, set.is_relative ? 1.0 : 0.0});
}

FanSet fan_set(const Briefing& briefing, const Sample& sample, const std::string& series,
               const std::string& title) {
  const results::Layout& layout = briefing.reader.layout();
  FanSet set{series,
             {title, layout.fields[briefing.reader.field("/projection/" + series)].unit, 0.0}};
  set.is_relative = set.axis.unit.empty();
  if (set.is_relative) set.axis.unit = "× its target";
  const std::vector<Values> past = sample.by_year("/history/" + series, 0);
  for (std::size_t t = 0; t < past.size(); ++t) {
    set.whole_history.add(layout.history_years[t], past[t], sample);
    if (t + kRecentYears >= past.size()) set.history.add(layout.history_years[t], past[t], sample);
  }
  for (std::size_t p = 0; p < layout.procedures.size(); ++p) {
    Fan& fan = set.futures.emplace_back();
    if (!past.empty()) fan.add(layout.history_years.back(), past.back(), sample);
    const std::vector<Values> future = sample.by_year("/projection/" + series, p);
    for (std::size_t t = 0; t < future.size(); ++t)
      fan.add(layout.projection_years[t], future[t], sample);
  }
  set.axis.high = shared_top(set, briefing.cast);
  return set;
}

/// Those of the three that the results hold, and a note on any that they do not.
std::vector<FanSet> fan_sets(const Briefing& briefing, const Sample& sample, Html& left_out) {
  const results::Layout& layout = briefing.reader.layout();
  const char* pressure = not_stored(layout, "", {"f_fmsy"}).empty() ? "f_fmsy" : "F";
  std::vector<FanSet> sets;
  for (const auto& [series, title] : {std::pair{"ssb_ssbmsy", "Stock size"},
                                      {"landings", "Catch"},
                                      {pressure, "Fishing pressure"}}) {
    const Html lacking = not_stored(layout, title, {series});
    if (lacking.empty()) sets.push_back(fan_set(briefing, sample, series, title));
    left_out += lacking;
  }
  return sets;
}

Style single_style(std::size_t simulation, const std::string& label = {}) {
  constexpr std::array kColours{kVermilion, kBlack, kPurple};
  return {.colour = kColours.at(simulation), .label = label, .opacity = 0.8, .width = 0.8};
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

Chart fan_chart(const FanSet& set, const std::string& title, const Axis& axis, int height) {
  Chart chart(title, calendar_axis(), axis, 380, height);
  if (set.is_relative) chart.horizontal(1.0);
  if (!set.history.years.empty()) chart.vertical(set.history.years.back());
  return chart;
}

/// From the position `first` on. A future repeats the last historical year at 0.
void add_fan_rows(const FanSet& set, const Fan& fan, const std::string& name, std::size_t first,
                  Table& table) {
  for (std::size_t t = first; t < fan.years.size(); ++t) {
    std::vector<Cell> row{name, set.series, static_cast<std::int64_t>(fan.years[t])};
    if (table.columns.size() == row.size() + 1) {
      row.emplace_back(as_drawn(fan.percentiles[2][t]));
    } else {
      for (const Values& each : fan.percentiles) row.emplace_back(as_drawn(each[t]));
      for (const Values& each : fan.singles) row.emplace_back(as_drawn(each[t]));
    }
    table.rows.push_back(row);
  }
}

Html medians_figure(const Briefing& briefing, const View& view, const std::vector<FanSet>& sets) {
  const Cast& cast = briefing.cast;
  Exhibit shown{
      .title = "The median future under each procedure",
      .numbers = {{"mp", "series", "year", "median"}},
      .legend = cast.key(Ink::line),
      .caption = "The procedures take over at the upright dashed line. " + cast.footnote(),
      .context = view.name};
  for (const FanSet& set : sets) {
    Axis axis = set.axis;
    double top = set.is_relative ? 1.0 : 0.0;
    const auto reach = [&](const Fan& fan) {
      for (const double value : fan.percentiles[2])
        top = std::isfinite(value) ? std::max(top, value) : top;
    };
    reach(set.history);
    for (std::size_t p = 0; p < cast.size(); ++p) {
      if (cast.style(p).sets_range) reach(set.futures[p]);
    }
    axis.high = std::min(1.08 * top, set.axis.high.value_or(HUGE_VAL));
    Chart chart = fan_chart(set, set.axis.title + ": medians", axis, 260);
    chart.line(set.history.years, set.history.percentiles[2], {.colour = kGrey, .width = 2.2});
    add_fan_rows(set, set.history, "", 0, shown.numbers);
    for (auto p = cast.order().rbegin(); p != cast.order().rend();
         ++p) {  // The best are drawn last, on top.
      chart.line(set.futures[*p].years, set.futures[*p].percentiles[2], cast.style(*p));
    }
    for (const std::size_t p : cast.order())
      add_fan_rows(set, set.futures[p], briefing.reader.layout().procedures[p],
                   set.history.years.empty() ? 0 : 1, shown.numbers);
    shown.drawings.push_back(chart.drawing());
  }
  return exhibit(shown, {}, {{"class", "three"}});
}

std::vector<LegendEntry> fan_key(const Sample& sample, const char* colour) {
  std::vector<LegendEntry> entries{
      {Ink::line, {.colour = colour, .label = "Median", .width = 2.2}},
      {Ink::area, {.colour = colour, .label = "Half of futures", .opacity = 0.45}},
      {Ink::area, {.colour = colour, .label = "Nine in ten", .opacity = 0.18}}};
  for (std::size_t i = 0; i < sample.singles().size(); ++i)
    entries.push_back({Ink::line, single_style(i, sample.singles()[i].label)});
  return entries;
}

/// One procedure's, or without one the whole history.
Html fan_figure(const Briefing& briefing, const View& view, const Sample& sample,
                const std::vector<FanSet>& sets, std::optional<std::size_t> procedure) {
  Exhibit shown{.title = procedure ? briefing.cast.label(*procedure) : "The whole history",
                .numbers = {{"mp", "series", "year", "q05", "q25", "median", "q75", "q95"}},
                .legend = fan_key(sample, procedure ? kBlue : kGrey),
                .context = view.name};
  for (const Sample::Single& single : sample.singles())
    shown.numbers.columns.push_back(single.label);
  for (const FanSet& set : sets) {
    Axis axis = set.axis;
    const Fan& own = procedure ? set.futures[*procedure] : set.whole_history;
    const auto is_off_scale = [&](double median) { return median > set.axis.high; };
    if (!procedure || std::ranges::any_of(own.percentiles[2], is_off_scale))
      axis.high = 1.04 * std::max(own.top, set.history.top);
    Chart chart = fan_chart(set, shown.title + ": " + set.axis.title, axis, 210);
    const Fan& past = procedure ? set.history : set.whole_history;
    draw_fan(chart, past, kGrey);
    add_fan_rows(set, past, "", 0, shown.numbers);
    if (procedure) {
      draw_fan(chart, set.futures[*procedure], kBlue);
      add_fan_rows(set, set.futures[*procedure], briefing.reader.layout().procedures[*procedure],
                   past.years.empty() ? 0 : 1, shown.numbers);
    }
    shown.drawings.push_back(chart.drawing());
  }
  Attributes attributes = procedure ? Cast::mark(*procedure) : Attributes();
  attributes.emplace_back("class", "three");
  return exhibit(shown, {}, attributes);
}

Html fans_in(const Briefing& briefing, const View& view) {
  constexpr std::size_t kFirstFans = 3;
  const Sample sample(briefing.reader, view.pool);
  Html left_out;
  const std::vector<FanSet> sets = fan_sets(briefing, sample, left_out);
  if (sets.empty()) return left_out;
  const auto figures_of = [&](const Positions& part) {
    Html figures;
    for (const std::size_t p : part) figures += fan_figure(briefing, view, sample, sets, p);
    return figures;
  };
  const bool is_cut = sets.front().whole_history.years.size() > kRecentYears;
  return sample.disclosure() + medians_figure(briefing, view, sets) + left_out +
         paragraph(
             "A median is smoother than any real future. Below, bands show the range, and thin "
             "lines follow the same few futures under each procedure. The procedures share their "
             "scales, except where a median would leave the chart.") +
         briefing.cast.in_parts(kFirstFans, briefing.cast.size(), figures_of) +
         (is_cut ? fold("The whole history", fan_figure(briefing, view, sample, sets, std::nullopt))
                 : Html());
}

}  // namespace

Html fans(const Briefing& briefing) {
  return briefing.in_each_full_view([&](const View& view) { return fans_in(briefing, view); });
}

}  // namespace seamark::report
