#include <fmt/format.h>

#include <array>
#include <cmath>
#include <limits>

#include "report/managers/futures.hpp"
#include "report/managers/wording.hpp"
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
    {{kGreen, "Healthy: stock above its MSY level, no overfishing", true, true},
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

Html status_figure(const std::string& name, const std::vector<int>& years, const Sample& sample,
                   const std::vector<Values>& stock, const std::vector<Values>& fishing) {
  Chart chart(name + ": Kobe status", calendar_axis(), {"Simulations", "%", 0.0, 100.0}, 380, 190);
  Values edges;  // Both sides of each year's column.
  for (const int year : years) edges.insert(edges.end(), {year - 0.5, year + 0.5});
  Values floor(edges.size(), 0.0);
  for (const Quadrant& quadrant : kQuadrants) {
    Values ceiling;
    for (std::size_t t = 0; t < years.size(); ++t) {
      ceiling.insert(ceiling.end(), 2,
                     floor[2 * t] + percent_in(quadrant, sample, stock[t], fishing[t]));
    }
    const std::string tip = fmt::format("{}: {:.1f}% in {}", quadrant.name,
                                        ceiling.back() - floor.back(), years.back());
    chart.band(edges, floor, ceiling, {.colour = quadrant.colour, .tip = tip});
    floor = ceiling;
  }
  return figure(name, chart.render());
}

void draw_cross(Chart& plot, const Sample& sample, const Values& stock, const Values& fishing,
                Style style) {
  const Values x = sample.quantiles(stock, {0.25, 0.5, 0.75});
  const Values y = sample.quantiles(fishing, {0.25, 0.5, 0.75});
  style.tip = fmt::format("{}: biomass {}, F {}", style.label, number(x[1]), number(y[1]));
  plot.points({x[1]}, {y[1]}, style);
  style.width = 1.0;
  plot.line({x[0], x[2]}, {y[1], y[1]}, style);
  plot.line({x[1], x[1]}, {y[0], y[2]}, style);
}

Html kobe_lacks(const results::Reader& reader) {
  return not_stored(reader.layout(), "Stock status", {"ssb_ssbmsy", "f_fmsy"});
}

Html kobe_aim() {
  return paragraph(
      "The green corner is the aim: a stock above its level at maximum sustainable "
      "yield (MSY), fished less hard than the rate that gives MSY (FMSY).");
}

constexpr const char* kCrossesNote =
    "Points are medians, and bars span the middle half of the simulations.";

/// The quadrants, with the last historical year on them.
Chart kobe_plot(const std::string& title, const results::Reader& reader, const Sample& sample) {
  constexpr double kFar = std::numeric_limits<double>::infinity();
  Chart plot(title, {"Spawning biomass", "× MSY level", 0.0}, {"Fishing mortality", "× FMSY", 0.0},
             480, 320);
  for (const Quadrant& quadrant : kQuadrants) {
    plot.rectangle(1.0, 1.0, quadrant.stock_is_high ? kFar : 0.0,
                   quadrant.fishing_is_low ? 0.0 : kFar,
                   {.colour = quadrant.colour, .opacity = 0.2, .tip = quadrant.name});
  }
  plot.points({1.5}, {1.5}, {.opacity = 0.0});  // Keeps all four quadrants in view.
  if (!reader.layout().history_years.empty()) {
    const std::string now = fmt::format("The start, {}", reader.layout().history_years.back());
    draw_cross(plot, sample, sample.by_year("/history/ssb_ssbmsy", 0).back(),
               sample.by_year("/history/f_fmsy", 0).back(),
               {.colour = kGrey, .label = now, .width = 2.2, .marker = Marker::diamond});
  }
  return plot;
}

}  // namespace

Html kobe(const results::Reader& reader, const Sample& sample, const Cast& cast) {
  if (Html lacking = kobe_lacks(reader); !lacking.empty()) return lacking;
  const std::vector<int>& years = reader.layout().projection_years;
  const std::string title = fmt::format("Kobe plot for {}", years.back());
  Chart plot = kobe_plot(title, reader, sample);
  Html statuses;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    const std::vector<Values> stock = sample.by_year("/projection/ssb_ssbmsy", p);
    const std::vector<Values> fishing = sample.by_year("/projection/f_fmsy", p);
    draw_cross(plot, sample, stock.back(), fishing.back(), cast.style(p));
    statuses +=
        element("div", Cast::mark(p), status_figure(cast.label(p), years, sample, stock, fishing));
  }
  std::vector<LegendEntry> key;
  key.reserve(kQuadrants.size());
  for (const Quadrant& quadrant : kQuadrants) {
    key.push_back({Ink::area, {.colour = quadrant.colour, .label = quadrant.name}});
  }
  return kobe_aim() + sample.disclosure() + figure(title, plot.render(), kCrossesNote) +
         tag("h3", "Status in each year") + legend(key) + figure_grid(statuses) +
         note("A gap at the top of a column is simulations whose status is undefined.");
}

Html kobe_by_model(const results::Reader& reader, const Cast& cast) {
  if (Html lacking = kobe_lacks(reader); !lacking.empty()) return lacking;
  const results::Layout& layout = reader.layout();
  Html figures;
  Html disclosure;
  for (std::size_t m = 0; m < layout.models.size(); ++m) {
    const Sample sample(reader, results::Pool(layout.models).only(m));
    const std::string title =
        fmt::format("{}: Kobe plot for {}", layout.models[m].name, layout.projection_years.back());
    Chart plot = kobe_plot(title, reader, sample);
    for (std::size_t p = 0; p < cast.size(); ++p) {
      draw_cross(plot, sample, sample.by_year("/projection/ssb_ssbmsy", p).back(),
                 sample.by_year("/projection/f_fmsy", p).back(), cast.style(p));
    }
    figures += figure(title, plot.render());
    disclosure = sample.disclosure();
  }
  return kobe_aim() + disclosure + figure_grid(figures) + note(kCrossesNote);
}

}  // namespace seamark::report
