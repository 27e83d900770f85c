// A spider chart for each procedure, with a spoke for each featured metric.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

constexpr double kSpiderSide = 172.0;
constexpr double kSpiderRadius = 58.0;

/// From 0 at the centre to 1 at the rim. A chance is as it is, turned round if lower is better. An
/// amount's is 1 - (its distance from the best candidate's) / (the largest among the candidates).
double reach_of(const Cast& cast, const results::Scorecard& card, std::size_t procedure,
                std::size_t m) {
  const results::Measure& measure = card.measures[m];
  const double value = card.figures[procedure][m].value;
  if (measure.is_probability) return measure.higher_is_better ? value : 1.0 - value;
  double best = -HUGE_VAL;
  double largest = 0.0;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    const double its = card.figures[p][m].value;
    if (!cast.sets_range(p) || !std::isfinite(its)) continue;
    best = std::max(best, merit(measure, its));
    largest = std::max(largest, std::abs(its));
  }
  if (merit(measure, value) >= best) return 1.0;
  return std::clamp(1.0 - (best - merit(measure, value)) / largest, 0.0, 1.0);
}

std::pair<double, double> on_spoke(std::size_t spoke, std::size_t spokes, double radius) {
  const double angle =
      2 * std::numbers::pi * static_cast<double>(spoke) / static_cast<double>(spokes);
  return {kSpiderSide / 2 + radius * std::sin(angle),
          kSpiderSide / 2 + 12.0 - radius * std::cos(angle)};
}

std::string polygon(const Values& reaches) {
  std::string outline;
  for (std::size_t i = 0; i < reaches.size(); ++i) {
    const auto [x, y] =
        on_spoke(i, reaches.size(), std::isnan(reaches[i]) ? 0.0 : kSpiderRadius * reaches[i]);
    outline += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : 'L', x, y);
  }
  return outline + "z";
}

Drawing spider_of(const Briefing& briefing, std::size_t procedure, const Values& reaches) {
  const std::size_t spokes = reaches.size();
  const Cast& cast = briefing.cast;
  std::string web = polygon(Values(spokes, 1.0)) + polygon(Values(spokes, 0.5));
  Html marks = svg_text(kSpiderSide / 2, 13.0, {{"class", "name strong middle"}},
                        without_middle(cast.label(procedure), 20));
  for (std::size_t i = 0; i < spokes; ++i) {
    const auto [centre_x, centre_y] = on_spoke(i, spokes, 0.0);
    const auto [rim_x, rim_y] = on_spoke(i, spokes, kSpiderRadius);
    const auto [x, y] = on_spoke(i, spokes, kSpiderRadius + 10.0);
    web += fmt::format("M{} {}L{:.1f} {:.1f}", centre_x, centre_y, rim_x, rim_y);
    marks += svg_text(x, y + 4.0, {{"class", "quiet middle"}},
                      tag("title", briefing.labels[briefing.featured[i]]) + std::to_string(i + 1));
  }
  const char* colour = cast.can_be_adopted(procedure) ? kBlue : kGrey;
  marks += inked(web, Ink::line, {.colour = "#c5ccd4", .width = 1.0}) +
           inked(polygon(reaches), Ink::area, {.colour = colour, .opacity = 0.25}) +
           inked(polygon(reaches), Ink::line, {.colour = colour});
  return {cast.label(procedure), kSpiderSide, kSpiderSide + 6.0, marks, Cast::mark(procedure)};
}

Html spiders_of(const Briefing& briefing, const View& view, const Positions& procedures) {
  Exhibit shown{.title = "Strengths and weaknesses",
                .numbers = {{"mp", "spoke", "metric", "value", "reach"}},
                .context = view.name};
  for (const std::size_t p : procedures) {
    Values reaches;
    for (const std::size_t m : briefing.featured) {
      reaches.push_back(reach_of(briefing.cast, view.card, p, m));
      shown.numbers.rows.push_back({briefing.reader.layout().procedures[p],
                                    std::int64_t{std::ssize(reaches)}, view.card.measures[m].name,
                                    view.card.figures[p][m].value, reaches.back()});
    }
    shown.drawings.push_back(spider_of(briefing, p, reaches));
  }
  for (const std::size_t m : briefing.featured)
    shown.key.push_back(briefing.labels[m] + (view.card.measures[m].higher_is_better
                                                  ? ""
                                                  : " (turned round, since lower is better)"));
  shown.caption =
      "Further out is better. A chance reaches the rim at 100%, and an amount at the best "
      "procedure's value.";
  return exhibit(shown, {}, {{"class", "spiders"}});
}

}  // namespace

Html spiders(const Briefing& briefing) {
  constexpr std::size_t kFirstSpiders = 12;
  if (briefing.featured.size() < 3) return {};
  return briefing.in_each_view([&](const View& view) {
    return briefing.cast.in_parts(kFirstSpiders, 3 * kFirstSpiders, [&](const Positions& part) {
      return spiders_of(briefing, view, part);
    });
  });
}

}  // namespace seamark::report
