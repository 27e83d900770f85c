// What each procedure does, what the objectives ask, and what the best procedures give up.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

/// A metric on which a rival does better, by more than chance explains.
struct Loss {
  std::size_t measure;
  std::size_t rival;
  double size;  ///< As a share of the larger value.
};

/// Largest first. Each is against the best of `rivals` on that metric.
std::vector<Loss> losses_of(const Briefing& briefing, std::size_t procedure,
                            const Positions& rivals) {
  const results::Scorecard& card = briefing.card;
  std::vector<Loss> losses;
  for (const std::size_t m : briefing.featured) {
    const results::Measure& measure = card.measures[m];
    const auto wants_a_middle = [&](const results::Objective& aim) {
      return aim.metric == measure.name && aim.at_least && aim.at_most;
    };
    if (measure.is_trouble || std::ranges::any_of(card.objectives, wants_a_middle)) continue;
    const auto value = [&](std::size_t p) { return merit(measure, card.figures[p][m].value); };
    std::size_t best = procedure;
    for (const std::size_t rival : rivals) {
      if (value(rival) > value(best)) best = rival;
    }
    if (best == procedure) continue;
    const results::Figure gap =
        briefing.performance.difference(m, static_cast<int>(procedure), static_cast<int>(best));
    if (!gap.excludes_zero() || merit(measure, gap.value) > 0.0) continue;
    const double scale =
        measure.is_probability ? 1.0 : std::max(std::abs(value(best)), std::abs(value(procedure)));
    losses.push_back({m, best, std::abs(gap.value) / scale});
  }
  std::stable_sort(losses.begin(), losses.end(),
                   [](const Loss& a, const Loss& b) { return a.size > b.size; });
  return losses;
}

Html gives_up(const Briefing& briefing, std::size_t procedure, const Positions& rivals) {
  constexpr std::size_t kMostTold = 2;
  const results::Scorecard& card = briefing.card;
  std::vector<Loss> losses = losses_of(briefing, procedure, rivals);
  losses.resize(std::min(losses.size(), kMostTold));
  Html words;
  for (const Loss& loss : losses) {
    const double own = card.figures[procedure][loss.measure].value;
    const double best = card.figures[loss.rival][loss.measure].value;
    const results::Measure& measure = card.measures[loss.measure];
    words += tag("div", briefing.labels[loss.measure] + ": " +
                            tag("b", plain_value(measure, own, {best})) +
                            fmt::format(", against {} for {}.", plain_value(measure, best, {own}),
                                        briefing.cast.label(loss.rival)));
  }
  return words.empty() ? "Nothing that these simulations can detect." : words;
}

/// Among those that pass or might, if there are several.
Html costs(const Briefing& briefing) {
  constexpr std::size_t kMostCosted = 8;
  Positions rivals;
  for (const std::size_t p : briefing.cast.order()) {
    if (!briefing.cast.is_reference(p) && briefing.cast.standing(p) <= results::Standing::undecided)
      rivals.push_back(p);
  }
  if (rivals.size() < 2 || !briefing.performance.pool().has_weight()) return {};
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : std::span(rivals).first(std::min(rivals.size(), kMostCosted))) {
    rows.push_back({briefing.cast.row_heading(p), gives_up(briefing, p, rivals)});
  }
  return tag("h3", "Choosing among the best") +
         table({"Procedure", "What it gives up, against another that passes or might"}, rows,
               {{"id", "costs"}, {"class", "prose"}});
}

Html procedures_table(const Briefing& briefing, const Positions& procedures) {
  const Cast& cast = briefing.cast;
  const bool has_reasons = std::ranges::any_of(
      cast.order(), [&](std::size_t p) { return !cast.note_on(p).why.empty(); });
  std::vector<Html> headings{"Procedure", "What it does"};
  if (has_reasons) headings.emplace_back("Why it was tested");
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : procedures) {
    const Badge badge = cast.badge(briefing.card, p);
    rows.push_back({cast.row_heading(p) + element("small", {{"class", badge.tone}},
                                                  fmt::format("{} {}", badge.symbol, badge.words)),
                    cast.note_on(p).does + tag("small", cast.note_on(p).settings)});
    if (has_reasons) rows.back().emplace_back(cast.note_on(p).why);
  }
  return table(headings, rows, {{"class", "prose procedures"}});
}

Html objectives_table(const Briefing& briefing) {
  std::vector<std::vector<Html>> rows;
  for (const results::Objective& aim : briefing.card.objectives) {
    const std::size_t m = briefing.card.measure(aim.metric);
    rows.push_back({briefing.heading(m), plain_bar(briefing.card.measures[m], aim),
                    aim.gloss + tag("small", aim.name)});
  }
  if (rows.empty()) return {};
  return tag("h3", "The objectives") + table({"Measure", "Required", "In the study's words"}, rows,
                                             {{"id", "objectives"}, {"class", "prose"}});
}

}  // namespace

Html procedures_and_objectives(const Briefing& briefing) {
  constexpr std::size_t kFirstRows = 15;
  return briefing.cast.in_parts(
             kFirstRows, briefing.cast.size(),
             [&](const Positions& part) { return procedures_table(briefing, part); }) +
         objectives_table(briefing) + costs(briefing);
}

}  // namespace seamark::report
