// The status of the stock and of fishing against their targets.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "report/managers/sample.hpp"
#include "report/managers/sections.hpp"
#include "results/scoring/ties.hpp"

namespace seamark::report {
namespace {

struct Quadrant {
  const char* colour;
  const char* name;
  bool stock_is_high;
  bool fishing_is_low;
};

/// The usual colours, made to differ in lightness too.
constexpr std::array<Quadrant, 4> kQuadrants{
    {{kGreen, "Stock above its target, no overfishing", true, true},
     {kYellow, "Stock low, no overfishing", false, true},
     {kOrange, "Stock high, but overfishing", true, false},
     {"#8f2d00", "Stock low, and overfishing", false, false}}};

/// As in the metric PGK, fishing at exactly FMSY is not overfishing. An undefined ratio is in no
/// quadrant.
double percent_in(const Quadrant& quadrant, const Sample& sample, const Values& stock,
                  const Values& fishing) {
  Values percents(stock.size(), 0.0);
  for (std::size_t i = 0; i < stock.size(); ++i) {
    if (std::isnan(stock[i]) || std::isnan(fishing[i])) continue;
    if (results::is_above_msy_level(stock[i]) == quadrant.stock_is_high &&
        results::is_overfishing(fishing[i]) != quadrant.fishing_is_low) {
      percents[i] = 100.0;
    }
  }
  return sample.mean(percents);
}

std::vector<LegendEntry> quadrant_key() {
  std::vector<LegendEntry> key;
  key.reserve(kQuadrants.size());
  for (const Quadrant& quadrant : kQuadrants)
    key.push_back({Ink::area, {.colour = quadrant.colour, .label = quadrant.name}});
  return key;
}

/// Adds a procedure's drawing, and its rows of numbers.
void add_status(const Briefing& briefing, const Sample& sample, std::size_t procedure,
                Exhibit& shown) {
  const std::vector<int>& years = briefing.reader.layout().projection_years;
  const std::vector<Values> stock = sample.by_year("/projection/ssb_ssbmsy", procedure);
  const std::vector<Values> fishing = sample.by_year("/projection/f_fmsy", procedure);
  const std::string& name = briefing.cast.label(procedure);
  Chart chart(name + ": status in each year", {.whole = true}, {"Futures", "%", 0.0, 100.0}, 285,
              165);
  Values edges;  // Both sides of each year's column.
  const std::size_t first_row = shown.numbers.rows.size();
  for (const int year : years) {
    edges.insert(edges.end(), {year - 0.5, year + 0.5});
    shown.numbers.rows.push_back(
        {briefing.reader.layout().procedures[procedure], std::int64_t{year}});
  }
  Values floor(edges.size(), 0.0);
  for (const Quadrant& quadrant : kQuadrants) {
    Values ceiling;
    for (std::size_t t = 0; t < years.size(); ++t) {
      const double percent = percent_in(quadrant, sample, stock[t], fishing[t]);
      ceiling.insert(ceiling.end(), 2, floor[2 * t] + percent);
      shown.numbers.rows[first_row + t].emplace_back(std::round(1e3 * percent) / 1e3);
    }
    const std::string tip = fmt::format("{}: {:.1f}% in {}", quadrant.name,
                                        ceiling.back() - floor.back(), years.back());
    chart.band(edges, floor, ceiling, {.colour = quadrant.colour, .tip = tip});
    floor = ceiling;
  }
  Drawing drawing = chart.drawing();  // Its name takes the room of the title that its years lack.
  drawing.marks = svg_text(46.0, 14.0, {{"class", "name strong"}}, without_middle(name, 28)) +
                  element("g", {{"transform", "translate(0 14)"}}, drawing.marks);
  drawing.attributes = Cast::mark(procedure);
  shown.drawings.push_back(drawing);
}

Html status_figure(const Briefing& briefing, const View& view, const Sample& sample,
                   const Positions& procedures) {
  Exhibit shown{.title = "Status in each year",
                .numbers = {{"mp", "year", "green_percent", "yellow_percent", "orange_percent",
                             "red_percent"}},
                .legend = quadrant_key(),
                .caption =
                    "The colours are stacked in that order from the bottom. A gap at the top is "
                    "futures with no defined status.",
                .context = view.name};
  for (const std::size_t p : procedures) add_status(briefing, sample, p, shown);
  return exhibit(shown, {}, {{"class", "statuses"}});
}

/// The median and the middle half of the simulations, with a name and a row of numbers.
void add_cross(Chart& plot, const Sample& sample, const Values& stock, const Values& fishing,
               Style style, const std::string& row, Table& numbers) {
  const Values x = sample.quantiles(stock, {0.25, 0.5, 0.75});
  const Values y = sample.quantiles(fishing, {0.25, 0.5, 0.75});
  numbers.rows.push_back({row, x[0], x[1], x[2], y[0], y[1], y[2]});
  style.tip = fmt::format("{}: biomass {}, F {}", style.label, number(x[1]), number(y[1]));
  const bool has_bars = style.width > 1.0;
  style.width = std::max(style.width, 1.4);
  plot.points({x[1]}, {y[1]}, style);
  plot.name(x[1], y[1], style.label, style.attributes);
  if (!has_bars) return;
  const Style thin{
      .colour = style.colour, .width = 1.0, .attributes = style.attributes, .sets_range = false};
  plot.line({x[0], x[2]}, {y[1], y[1]}, thin);
  plot.line({x[1], x[1]}, {y[0], y[2]}, thin);
}

Html kobe_figure(const Briefing& briefing, const View& view, const Sample& sample) {
  constexpr double kFar = std::numeric_limits<double>::infinity();
  const results::Layout& layout = briefing.reader.layout();
  Exhibit shown{.title = fmt::format("Where each procedure leaves the stock in {}",
                                     layout.projection_years.back()),
                .numbers = {{"mp", "stock_q25", "stock_median", "stock_q75", "fishing_q25",
                             "fishing_median", "fishing_q75"}},
                .caption =
                    "This is a Kobe plot: the green corner is the aim. Points are medians, and "
                    "bars span half of the futures. Grey and hollow points may be off the scale.",
                .context = view.name};
  Chart plot(shown.title, {"Stock size", "× its target", 0.0},
             {"Fishing pressure", "× its target", 0.0}, 560, 380);
  for (const Quadrant& quadrant : kQuadrants) {
    plot.rectangle(1.0, 1.0, quadrant.stock_is_high ? kFar : 0.0,
                   quadrant.fishing_is_low ? 0.0 : kFar,
                   {.colour = quadrant.colour, .opacity = 0.18, .tip = quadrant.name});
  }
  plot.include({1.5}, {1.5});  // Keeps all four quadrants in view.
  if (!layout.history_years.empty()) {
    const std::string now = fmt::format("The start, {}", layout.history_years.back());
    add_cross(plot, sample, sample.by_year("/history/ssb_ssbmsy", 0).back(),
              sample.by_year("/history/f_fmsy", 0).back(),
              {.colour = kBlack, .label = now, .width = 2.2, .marker = Marker::diamond}, now,
              shown.numbers);
  }
  for (const std::size_t p : briefing.cast.order()) {
    add_cross(plot, sample, sample.by_year("/projection/ssb_ssbmsy", p).back(),
              sample.by_year("/projection/f_fmsy", p).back(), briefing.cast.style(p),
              layout.procedures[p], shown.numbers);
  }
  shown.drawings = {plot.drawing()};
  shown.legend = briefing.cast.key(Ink::point);
  return exhibit(shown);
}

}  // namespace

Html kobe(const Briefing& briefing) {
  constexpr std::size_t kFirstStatuses = 12;
  if (Html lacking = not_stored(briefing.reader.layout(), "Stock status", {"ssb_ssbmsy", "f_fmsy"});
      !lacking.empty())
    return lacking;
  return briefing.in_each_full_view([&](const View& view) {
    const Sample sample(briefing.reader, view.pool);
    return sample.disclosure() + kobe_figure(briefing, view, sample) +
           briefing.cast.in_parts(kFirstStatuses, 2 * kFirstStatuses, [&](const Positions& part) {
             return status_figure(briefing, view, sample, part);
           });
  });
}

}  // namespace seamark::report
