#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/scoring.hpp"

namespace seamark::report {
namespace {

/// Blue deepens from a column's worst value to its best. Orange deepens with any trouble.
std::string shade_of(const results::Scorecard& card, std::size_t procedure, std::size_t m) {
  const results::Measure& measure = card.measures[m];
  const double value = card.figures[procedure][m].value;
  if (!std::isfinite(value)) return "";
  if (measure.is_trouble) {
    return value > 0.0 ? fmt::format("background:rgba(230,159,0,{:.2f})", 0.15 + 0.5 * value) : "";
  }
  double worst = merit(measure, value);
  double best = worst;
  for (const std::vector<results::Figure>& row : card.figures) {
    if (!std::isfinite(row[m].value)) continue;
    worst = std::min(worst, merit(measure, row[m].value));
    best = std::max(best, merit(measure, row[m].value));
  }
  // A column that hardly varies stays pale, so that a trifle does not look like a gulf.
  const double span = std::max(best - worst, 0.2 * std::max(std::abs(best), std::abs(worst)));
  const double depth = span > 0.0 ? (merit(measure, value) - worst) / span : 0.0;
  return fmt::format("background:rgba(86,180,233,{:.2f})", 0.7 * depth);
}

Html definitions_of(const results::Scorecard& card) {
  Html entries;
  for (const results::Measure& measure : card.measures) {
    entries += tag("dt", measure.name) +
               tag("dd", measure.meaning + (measure.higher_is_better ? "" : " (lower is better)"));
  }
  return tag("dl", entries) +
         note(
             "MSY is the maximum sustainable yield, and FMSY the fishing mortality F that gives "
             "it. The reference yield is the best that a constant F could give in that future.");
}

Html scores_table(const results::Scorecard& card, const Cast& cast, const std::string& id) {
  std::vector<Html> headings{"Procedure"};
  for (const results::Measure& measure : card.measures) {
    headings.push_back(metric_name(measure) +
                       (measure.unit.empty() ? Html() : tag("small", measure.unit)));
  }
  std::vector<std::vector<Html>> rows;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    std::vector<Html>& row = rows.emplace_back(1, cast.row_heading(p));
    for (std::size_t m = 0; m < card.measures.size(); ++m) {
      const results::Figure& found = card.figures[p][m];
      row.push_back(value_cell(
          found.value, tag("span", shown_value(found.value)), shown_error(found.value, found.se),
          {{"class", "cell"}, {"style", shade_of(card, p, m)}, {"data-se", in_full(found.se)}}));
    }
  }
  return table(headings, rows, {{"id", id}, {"class", "numbers sortable"}});
}

Html with_explanation(const Html& tables, const results::Scorecard& card, const Cast& cast) {
  return paragraph(
             "Deeper blue is better within a column, and orange marks advice that failed or "
             "could not be followed. Beneath each value is its standard error: the part that "
             "is down to the luck of these simulations.") +
         tables + cast.footnote() + definitions_of(card);
}

}  // namespace

Html performance_table(const results::Scorecard& card, const Cast& cast) {
  return with_explanation(scores_table(card, cast, "scores"), card, cast);
}

Html performance_tables(const results::Scorecard& card, const Cast& cast) {
  Html tables;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    tables += tag("h3", card.models[i].name) +
              scores_table(card.by_model[i], cast, fmt::format("scores-{}", i + 1));
  }
  return with_explanation(tables, card, cast);
}

}  // namespace seamark::report
