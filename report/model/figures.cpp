#include "report/model/figures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/quantiles.hpp"

namespace seamark::report {
namespace {

Values counts_between(const Values& edges, const Values& values) {
  Values counts(edges.size() - 1);
  for (const double value : values) {
    ++counts[std::upper_bound(edges.begin() + 1, edges.end() - 1, value) - edges.begin() - 1];
  }
  return counts;
}

/// About as many equal bins as the square root of the number of simulations.
Values edges_covering(Values values, const Values& more) {
  const int bins = std::clamp(static_cast<int>(std::sqrt(values.size())), 5, 30);
  values.insert(values.end(), more.begin(), more.end());
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  Values edges;
  for (int i = 0; i <= bins; ++i) edges.push_back(*low + (*high - *low) * i / bins);
  return edges;
}

}  // namespace

Style simulation_style(std::size_t sim) {
  constexpr std::array kColours{kBlue, kVermilion, kGreen};
  constexpr std::array kDashes{"", "6 2", "2 2"};
  return {.colour = kColours.at(sim),
          .label = "Sim " + std::to_string(sim + 1),
          .width = 1.4,
          .dash = kDashes.at(sim)};
}

bool varies(const Values& values) {
  return std::any_of(values.begin(), values.end(), [&](double value) {
    return std::abs(value - values.front()) > 1e-12 * std::abs(value);
  });
}

Html histogram_of_draws(const std::string& title, const Axis& x, const Values& used,
                        std::size_t marked, const Values& before) {
  const Values edges = edges_covering(used, before);
  Chart chart(title, x, {.title = "Simulations", .unit = "number", .low = 0.0}, 380, 200);
  chart.bars(edges, counts_between(edges, used),
             {.colour = kGrey, .label = before.empty() ? "" : "Used", .opacity = 0.35});
  if (!before.empty()) {
    const Values counts = counts_between(edges, before);
    Values corners_x;
    Values corners_y;
    for (std::size_t bin = 0; bin < counts.size(); ++bin) {
      corners_x.insert(corners_x.end(), {edges[bin], edges[bin + 1]});
      corners_y.insert(corners_y.end(), 2, counts[bin]);
    }
    chart.line(corners_x, corners_y, {.colour = kBlack, .label = "First draws"});
  }
  for (std::size_t sim = 0; sim < marked; ++sim) {
    Style style = simulation_style(sim);
    style.width = 2.0;
    style.tip = style.label + ": " + number(used[sim], 4);
    chart.vertical(used[sim], style);
  }
  return chart.render();
}

Html marked_curves(const std::string& title, const Axis& x_axis, const Axis& y_axis,
                   const Values& x, const std::vector<Values>& y, double divide) {
  Chart chart(title, x_axis, y_axis);
  for (std::size_t sim = 0; sim < y.size(); ++sim) {
    if (x.size() == 1) {
      chart.points(x, y[sim], simulation_style(sim));
    } else {
      chart.line(x, y[sim], simulation_style(sim));
    }
  }
  if (!std::isnan(divide)) {
    chart.vertical(divide, {.colour = kBlack, .label = "History ends", .width = 1, .dash = "4 3"});
  }
  return chart.render();
}

void add_fan(Chart& chart, const Values& years, const std::vector<Values>& rows) {
  std::array<Values, 5> fan;
  for (std::size_t year = 0; year < years.size(); ++year) {
    Values column;
    for (const Values& row : rows) column.push_back(row[year]);
    const Values found = quantiles(column, {0.05, 0.25, 0.5, 0.75, 0.95});
    for (std::size_t i = 0; i < fan.size(); ++i) fan[i].push_back(found[i]);
  }
  chart.band(years, fan[0], fan[4], {.colour = kGrey, .label = "90%", .opacity = 0.2});
  chart.band(years, fan[1], fan[3], {.colour = kGrey, .label = "50%", .opacity = 0.35});
  chart.line(years, fan[2], {.colour = kBlack, .label = "Median", .width = 2.0});
}

Html fan_of_histories(const std::string& title, const Axis& y_axis, const Values& years,
                      const std::vector<Values>& rows, std::size_t marked) {
  Chart chart(title, calendar_axis(), y_axis);
  if (rows.size() > marked) add_fan(chart, years, rows);
  for (std::size_t sim = 0; sim < marked; ++sim) {
    Style style = simulation_style(sim);
    style.width = 1.0;
    chart.line(years, rows[sim], style);
  }
  return chart.render();
}

}  // namespace seamark::report
