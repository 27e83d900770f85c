#include "report/assess/spr_figures.hpp"

namespace seamark::report {

Html spr_curves(const std::vector<SprLines>& curves, const SprLines& marked,
                const std::string& weight_unit) {
  const auto panel = [&](const Axis& y, Values SprLines::*part) {
    Chart chart(y.title + " against F", {"F", "per year", 0.0}, y);
    for (std::size_t i = 0; i < curves.size(); ++i) {
      chart.line(curves[i].f, curves[i].*part, series_style(i, curves[i].label));
    }
    if (!(marked.*part).empty()) {
      chart.points(marked.f, marked.*part, {.colour = kBlack, .label = marked.label});
    }
    return figure(y.title, chart.render());
  };
  return figure_grid(panel({"SPR", "", 0.0, 1.0}, &SprLines::spr) +
                     panel({"Mean weight", weight_unit}, &SprLines::mean_weight) +
                     panel({"Yield per recruit", weight_unit, 0.0}, &SprLines::yield));
}

Html spr_series(const Values& years, const SprLines& seasons, double threshold,
                const std::string& weight_unit) {
  const auto panel = [&](const Axis& y, const Values& values) {
    Chart chart(y.title + " by season", {.title = "Year in which the season starts", .whole = true},
                y);
    chart.line(years, values);
    chart.points(years, values);
    return chart;
  };
  Chart spr = panel({"SPR", "", 0.0}, seasons.spr);
  spr.horizontal(threshold, {.colour = kVermilion, .label = "Threshold", .dash = "4 3"});
  return figure_grid(
      figure("SPR", spr.render()) +
      figure("Mean weight", panel({"Mean weight", weight_unit}, seasons.mean_weight).render()) +
      figure("F", panel({"F", "per year", 0.0}, seasons.f).render()));
}

}  // namespace seamark::report
