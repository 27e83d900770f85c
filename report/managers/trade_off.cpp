// Trade-offs between two metrics. trade_off.js redraws the plot for other axes and procedures.
#include <algorithm>
#include <cmath>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

/// One metric of every procedure, with the ends of its 95% interval.
struct Dimension {
  results::Measure measure;
  Axis axis;
  Values range;
  Values bars;  ///< What objectives ask of it.
  Values value = {};
  Values low = {};
  Values high = {};
};

Dimension dimension_of(const Briefing& briefing, const results::Scorecard& card, std::size_t m) {
  Dimension made{card.measures[m], briefing.axis(m), briefing.range(card, m), bars_on(card, m)};
  for (const std::vector<results::Figure>& row : card.figures) {
    made.value.push_back(row[m].value);
    const results::Interval ends = row[m].interval();
    made.low.push_back(ends.low);
    made.high.push_back(ends.high);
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

/// In the order of the legend.
std::vector<LegendEntry> trade_off_key() {
  return {{Ink::point, {.label = "No other beats it on both", .width = 2.0}},
          {Ink::point,
           {.colour = kVermilion,
            .label = "Beaten on both by another",
            .width = 1.4,
            .marker = Marker::square,
            .hollow = true}},
          {Ink::point,
           {.colour = kGrey,
            .label = "Cannot be adopted",
            .width = 1.8,
            .marker = Marker::diamond,
            .hollow = true}},
          {Ink::line, {.colour = kGrey, .label = "Level required", .width = 1.0, .dash = "4 3"}}};
}

Drawing trade_off_plot(const Dimension& x, const Dimension& y, const Cast& cast,
                       const Positions& front) {
  constexpr std::size_t kMostWithIntervals = 25;
  Chart chart("Trade-off plot", x.axis, y.axis, 560, 400);
  chart.include(x.range, y.range);
  Positions path = front;
  std::ranges::sort(path, {}, [&](std::size_t p) { return x.value[p]; });
  Values front_x;
  Values front_y;
  for (const std::size_t p : path) {
    front_x.push_back(x.value[p]);
    front_y.push_back(y.value[p]);
  }
  chart.line(front_x, front_y, {.opacity = 0.2, .width = 5.0});
  for (const double bar : x.bars) chart.vertical(bar);
  for (const double bar : y.bars) chart.horizontal(bar);
  const std::vector<LegendEntry> key = trade_off_key();
  for (const std::size_t p : cast.order()) {
    const bool leads = std::ranges::count(front, p) > 0;
    Style style = key[leads ? 0 : cast.can_be_adopted(p) ? 1 : 2].style;
    style.tip = cast.label(p);
    style.attributes = Cast::mark(p);
    style.sets_range = false;
    if (leads || cast.size() <= kMostWithIntervals) {
      const Style thin{.colour = style.colour,
                       .opacity = 0.6,
                       .width = 1.0,
                       .attributes = style.attributes,
                       .sets_range = false};
      chart.line({x.low[p], x.high[p]}, {y.value[p], y.value[p]}, thin);
      chart.line({x.value[p], x.value[p]}, {y.low[p], y.high[p]}, thin);
    }
    chart.points({x.value[p]}, {y.value[p]}, style);
  }
  for (const bool leads : {true, false}) {
    for (const std::size_t p : cast.order()) {
      if ((std::ranges::count(front, p) > 0) == leads)
        chart.name(x.value[p], y.value[p], cast.label(p), Cast::mark(p));
    }
  }
  return chart.drawing();
}

/// Across, the featured measure of the stock that most procedures miss. Up, one of the catch.
std::pair<std::size_t, std::size_t> first_axes(const Briefing& briefing) {
  const results::Scorecard& card = briefing.card;
  const auto is_catch = [&](std::size_t m) {
    const results::Metric* metric = briefing.performance.metric(m);
    return metric != nullptr && metric->statistic == results::Statistic::mean &&
           metric->terms.front().quantity.series == "/projection/landings";
  };
  const auto up = std::ranges::find_if(briefing.featured, is_catch);
  std::size_t across = card.measure("P50");
  std::ptrdiff_t most_missed = -1;
  for (const std::size_t m : briefing.featured) {
    const auto aim =
        std::ranges::find(card.objectives, card.measures[m].name, &results::Objective::metric);
    const auto misses = [&](const auto& row) {
      return aim != card.objectives.end() && !row[aim - card.objectives.begin()].met;
    };
    const std::ptrdiff_t missed = std::ranges::count_if(card.verdicts, misses);
    if (!card.measures[m].is_about_stock || missed <= most_missed) continue;
    across = m;
    most_missed = missed;
  }
  return {across, up != briefing.featured.end() ? *up : card.measure("Yield")};
}

/// All that the script needs to draw an axis.
Html axis_data(const Dimension& dimension) {
  Attributes attributes{{"data-title", dimension.axis.title},
                        {"data-sign", in_full(merit(dimension.measure, 1.0))}};
  const auto add = [&](const char* name, const Values& values) {
    std::string text;
    for (const double value : values) text += (text.empty() ? "" : " ") + in_full(value);
    attributes.emplace_back(name, text);
  };
  add("data-values", dimension.value);
  add("data-lows", dimension.low);
  add("data-highs", dimension.high);
  add("data-bars", dimension.bars);
  const Scale scale(dimension.axis, dimension.range);
  Values ticks;
  std::string labels;
  for (const Tick& tick : scale.ticks()) {
    ticks.push_back(tick.value);
    labels += (labels.empty() ? "" : " ") + tick.label;
  }
  add("data-ticks", ticks);
  attributes.emplace_back("data-labels", labels);
  return element("data", attributes);
}

Html trade_off_in(const Briefing& briefing, const View& view, const Positions& measures) {
  const auto [across, up] = first_axes(briefing);
  const Dimension x = dimension_of(briefing, view.card, across);
  const Dimension y = dimension_of(briefing, view.card, up);
  Positions front;
  Html names;
  for (const std::size_t p : briefing.cast.order()) {
    if (!is_undominated(x, y, briefing.cast, p)) continue;
    front.push_back(p);
    names += tag("li", briefing.cast.label(p));
  }
  Html data;
  for (const std::size_t m : measures) data += axis_data(dimension_of(briefing, view.card, m));
  Exhibit shown{.title = "What is traded for what",
                .drawings = {trade_off_plot(x, y, briefing.cast, front)},
                .numbers = briefing.numbers(view.card, measures),
                .legend = trade_off_key(),
                .caption =
                    "Bars are 95% intervals. A tie on one axis and a loss on the other counts as "
                    "beaten. A procedure that cannot be adopted may be off the scale.",
                .context = view.name};
  if (view.card.objectives.empty()) shown.legend.pop_back();
  return element(
      "div", {{"class", "beside"}},
      exhibit(shown) +
          tag("div", tag("h3", "Not beaten on both") +
                         element("ul", {{"class", "undominated"}}, names) +
                         note("Among these, a gain on one score costs some of the other.")) +
          data);
}

}  // namespace

Html trade_offs(const Briefing& briefing) {
  Positions measures = briefing.featured;
  for (const std::size_t m : briefing.other_measures()) measures.push_back(m);
  const auto choice = [&](const char* label, const char* id, std::size_t first) {
    Html options;
    for (const std::size_t m : measures) {
      Attributes attributes{{"value", briefing.card.measures[m].name}};
      if (m == first) attributes.emplace_back("selected", "");
      options += element("option", attributes, briefing.labels[m]);
    }
    return tag("label", label + element("select", {{"id", id}, {"autocomplete", "off"}}, options));
  };
  const auto [across, up] = first_axes(briefing);
  return element("div", {{"class", "controls needs-script"}},
                 choice("Across ", "across", across) + choice("Up ", "up", up)) +
         briefing.in_each_view(
             [&](const View& view) { return trade_off_in(briefing, view, measures); });
}

}  // namespace seamark::report
