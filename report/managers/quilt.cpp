// The scores as shaded tables.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

struct Shade {
  const char* colour;
  double opacity;
};

/// Blue deepens from the candidates' worst value to their best. Orange deepens with any trouble.
Shade shade_of(const Cast& cast, const results::Scorecard& card, std::size_t procedure,
               std::size_t m) {
  const results::Measure& measure = card.measures[m];
  const double value = card.figures[procedure][m].value;
  if (measure.is_trouble) return {kOrange, value > 0.0 ? 0.15 + 0.5 * value : 0.0};
  if (!std::isfinite(value) || !cast.sets_range(procedure)) return {kSky, 0.0};
  double worst = merit(measure, value);
  double best = worst;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (!cast.sets_range(p) || !std::isfinite(card.figures[p][m].value)) continue;
    worst = std::min(worst, merit(measure, card.figures[p][m].value));
    best = std::max(best, merit(measure, card.figures[p][m].value));
  }
  // A column that hardly varies stays pale, so that a trifle does not look like a gulf.
  const double span = std::max(best - worst, 0.2 * std::max(std::abs(best), std::abs(worst)));
  return {kSky, span > 0.0 ? 0.7 * (merit(measure, value) - worst) / span : 0.0};
}

Attributes shaded(const Shade& shade) {
  return {{"class", "cell"},
          {"style",
           fmt::format("background:{}{:02x}", shade.colour, std::lround(255 * shade.opacity))}};
}

std::string direction_of(const results::Measure& measure) {
  return measure.higher_is_better ? "Higher is better" : "Lower is better";
}

Html featured_quilt(const Briefing& briefing, const View& view) {
  const Cast& cast = briefing.cast;
  std::vector<Html> headings{"Procedure"};
  std::vector<Panel> panels;
  for (const std::size_t m : briefing.featured) {
    headings.push_back(briefing.heading(m) + tag("small", direction_of(view.card.measures[m])));
    panels.push_back({briefing.labels[m], direction_of(view.card.measures[m])});
  }
  std::vector<RowLabel> labels;
  for (const std::size_t p : cast.order()) labels.push_back(cast.row_label(p));
  Exhibit shown{.title = "The main scores",
                .numbers = briefing.numbers(view.card, briefing.featured),
                .caption = "Deeper blue is better within a column. " + cast.footnote(),
                .context = view.name};
  RowChart picture(shown.title, labels, panels);
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : cast.order()) {
    std::vector<Html> row{cast.row_heading(p)};
    for (const std::size_t m : briefing.featured) {
      const double value = view.card.figures[p][m].value;
      const Shade shade = shade_of(cast, view.card, p, m);
      const std::string text = plain_value(view.card.measures[m], value, bars_on(view.card, m));
      picture.tile(rows.size(), row.size() - 1, {.colour = shade.colour, .opacity = shade.opacity});
      picture.value(rows.size(), row.size() - 1, text);
      row.push_back(value_cell(value, text, "", shaded(shade)));
    }
    rows.push_back(row);
  }
  shown.drawings = {picture.wide()};
  return exhibit(shown, table(headings, rows, {{"class", "numbers sortable quilt"}}),
                 {{"class", "rows"}});
}

/// In the study's order, as `summary` prints them.
Html all_scores(const Briefing& briefing, const View& view) {
  std::vector<Html> headings{"Procedure"};
  for (std::size_t m = 0; m < view.card.measures.size(); ++m)
    headings.push_back(briefing.heading(m) + tag("small", view.card.measures[m].name));
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : briefing.cast.order()) {
    std::vector<Html>& row = rows.emplace_back(1, briefing.cast.row_heading(p));
    for (std::size_t m = 0; m < view.card.measures.size(); ++m) {
      const results::Figure& found = view.card.figures[p][m];
      Attributes attributes = shaded(shade_of(briefing.cast, view.card, p, m));
      attributes.emplace_back("data-se", in_full(found.se));
      row.push_back(value_cell(found.value, tag("span", shown_value(found.value)),
                               shown_error(found.value, found.se), attributes));
    }
  }
  Attributes attributes{{"class", "numbers sortable all-scores"}};
  if (&view == &briefing.views.front()) attributes.emplace_back("id", "scores");
  return fold(fmt::format("All {} metrics, with their standard errors", view.card.measures.size()),
              table(headings, rows, attributes) +
                  note("Orange marks advice that failed or could not be followed. Beneath each "
                       "value is its standard error, which more simulations would shrink."));
}

}  // namespace

Html quilt(const Briefing& briefing) {
  return briefing.in_each_view([&](const View& view) {
    return featured_quilt(briefing, view) + all_scores(briefing, view);
  });
}

}  // namespace seamark::report
