// Trade-offs between two metrics. assets/trade_off.js redraws the pooled plot for other axes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/scoring.hpp"

namespace seamark::report {
namespace {

/// One metric of every procedure, with the ends of its 95% interval.
struct Dimension {
  results::Measure measure;
  Values value;
  Values low;
  Values high;
  Values bars;  ///< What objectives ask of it.
};

Dimension dimension_of(const results::Scorecard& card, std::size_t m) {
  Dimension made{card.measures[m]};
  for (const std::vector<results::Figure>& row : card.figures) {
    made.value.push_back(row[m].value);
    const results::Interval ends = row[m].interval();
    made.low.push_back(ends.low);
    made.high.push_back(ends.high);
  }
  for (const results::Objective& objective : card.objectives) {
    if (objective.metric != made.measure.name) continue;
    if (objective.at_least) made.bars.push_back(*objective.at_least);
    if (objective.at_most) made.bars.push_back(*objective.at_most);
  }
  return made;
}

/// Whether no other adoptable procedure is as good on both metrics, and better on one.
bool is_undominated(const Dimension& x, const Dimension& y, const Cast& cast, std::size_t p) {
  if (!cast.can_be_adopted(p) || std::isnan(x.value[p]) || std::isnan(y.value[p])) return false;
  for (std::size_t q = 0; q < cast.size(); ++q) {
    const double across = merit(x.measure, x.value[q] - x.value[p]);
    const double up = merit(y.measure, y.value[q] - y.value[p]);
    if (cast.can_be_adopted(q) && across >= 0.0 && up >= 0.0 && across + up > 0.0) return false;
  }
  return true;
}

struct TradeOff {
  Html plot;
  std::string undominated;
};

TradeOff trade_off_of(const Dimension& x, const Dimension& y, const Cast& cast) {
  std::vector<std::size_t> front;
  std::vector<std::string> names;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (!is_undominated(x, y, cast, p)) continue;
    front.push_back(p);
    names.push_back(cast.label(p));
  }
  std::sort(front.begin(), front.end(), [&](auto a, auto b) { return x.value[a] < x.value[b]; });
  Values front_x;
  Values front_y;
  for (const std::size_t p : front) {
    front_x.push_back(x.value[p]);
    front_y.push_back(y.value[p]);
  }
  Chart chart("Trade-off plot", metric_axis(x.measure), metric_axis(y.measure), 480, 320);
  chart.line(front_x, front_y, {.colour = kGrey, .opacity = 0.35, .width = 5.0});
  for (const double bar : x.bars) chart.vertical(bar);
  for (const double bar : y.bars) chart.horizontal(bar);
  for (std::size_t p = 0; p < cast.size(); ++p) {
    const Style style = cast.style(p);
    const Style thin{.colour = style.colour, .width = 1.0, .attributes = Cast::mark(p)};
    chart.line({x.low[p], x.high[p]}, {y.value[p], y.value[p]}, thin);
    chart.line({x.value[p], x.value[p]}, {y.low[p], y.high[p]}, thin);
    chart.points({x.value[p]}, {y.value[p]}, style);
  }
  return {chart.render(), names.empty() ? "none" : listed(names)};
}

/// The measures across and up: that of the first objective, or else P50, against yield.
std::pair<std::size_t, std::size_t> first_axes(const results::Scorecard& card) {
  const std::size_t up = card.measure("Yield");
  const std::size_t across = card.objectives.empty() ? up : card.measure(card.objectives[0].metric);
  return {across == up ? card.measure("P50") : across, up};
}

std::string axis_meanings(const results::Measure& across, const results::Measure& up) {
  return fmt::format("Across: {}. Up: {}.", across.meaning, up.meaning);
}

constexpr const char* kUndominatedExplained =
    "A procedure is undominated if no other that could be adopted is as good on both metrics and "
    "better on one. The grey path joins these: along it, a gain on one metric costs some of the "
    "other.";

constexpr const char* kTradeOffMarks =
    "Bars are 95% intervals, dashed lines are objectives, and hollow points are reference "
    "procedures.";

/// A choice of axis, which carries all that the script needs to draw it.
Html axis_option(const Dimension& dimension) {
  Values all;
  Attributes attributes{{"data-title", metric_axis(dimension.measure).label()},
                        {"data-meaning", dimension.measure.meaning},
                        {"data-sign", in_full(merit(dimension.measure, 1.0))}};
  const auto add = [&](const char* name, const Values& values) {
    std::string text;
    for (const double value : values) text += (text.empty() ? "" : " ") + in_full(value);
    attributes.emplace_back(name, text);
    all.insert(all.end(), values.begin(), values.end());
  };
  add("data-values", dimension.value);
  add("data-lows", dimension.low);
  add("data-highs", dimension.high);
  add("data-bars", dimension.bars);
  const Scale scale({}, all);
  Values ticks;
  std::string labels;
  for (const Tick& tick : scale.ticks()) {
    ticks.push_back(tick.value);
    labels += (labels.empty() ? "" : " ") + tick.label;
  }
  add("data-ticks", ticks);
  attributes.emplace_back("data-labels", labels);
  return element("option", attributes, dimension.measure.name);
}

}  // namespace

Html trade_off(const results::Scorecard& card, const Cast& cast) {
  const auto [across, up] = first_axes(card);
  Html options;
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    options += axis_option(dimension_of(card, m));
  }
  const auto choice = [&](const char* label, const char* id, std::size_t first) {
    return tag(
        "label",
        label + element("select", {{"id", id}, {"data-first", std::to_string(first)}}, options));
  };
  const TradeOff first = trade_off_of(dimension_of(card, across), dimension_of(card, up), cast);
  return paragraph(kUndominatedExplained) +
         element("div", {{"class", "controls"}, {"hidden", ""}},
                 choice("Across ", "across", across) + choice("Up ", "up", up)) +
         paragraph("Undominated: " + element("b", {{"id", "undominated"}}, first.undominated)) +
         tag("figure", first.plot) +
         element("p", {{"id", "axis-meanings"}, {"class", "note"}},
                 axis_meanings(card.measures[across], card.measures[up])) +
         note(kTradeOffMarks);
}

Html trade_offs_by_model(const results::Scorecard& card, const Cast& cast) {
  const auto [across, up] = first_axes(card);
  Html figures;
  for (std::size_t m = 0; m < card.models.size(); ++m) {
    const results::Scorecard& own = card.by_model[m];
    const TradeOff found = trade_off_of(dimension_of(own, across), dimension_of(own, up), cast);
    figures += figure(card.models[m].name, found.plot, "Undominated: " + found.undominated);
  }
  return paragraph(kUndominatedExplained) + figure_grid(figures) +
         note(axis_meanings(card.measures[across], card.measures[up])) +
         note(Html(kTradeOffMarks) + " A procedure that the tick boxes hide still counts here.");
}

}  // namespace seamark::report
