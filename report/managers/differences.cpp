#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "report/managers/sections.hpp"

namespace seamark::report {
namespace {

/// Differences from one baseline, by procedure and then featured measure.
struct Contrast {
  std::size_t baseline;
  std::vector<std::vector<results::Figure>> gaps;
};

/// `first`, then as many other procedures as the page's size and the time to make it allow.
std::vector<Contrast> contrasts_of(const Briefing& briefing, std::size_t first) {
  const results::Performance& performance = briefing.performance;
  constexpr std::size_t kMostCells = 4'000;
  constexpr std::size_t kMostPairsOfScores = 100'000'000;
  const results::Scorecard& card = performance.scorecard();
  const std::size_t procedures = card.figures.size();
  const std::size_t most =
      std::min(kMostCells,
               kMostPairsOfScores / static_cast<std::size_t>(performance.summary().nsim)) /
      (procedures * briefing.featured.size());
  std::vector<Contrast> contrasts{{first}};
  for (const std::size_t p : briefing.cast.order()) {
    if (p != first && contrasts.size() < most) contrasts.push_back({p});
  }
  for (const std::size_t m : briefing.featured) {
    std::vector<Values> bases;
    for (Contrast& contrast : contrasts) {
      contrast.gaps.resize(procedures);
      bases.push_back(performance.scores(m, static_cast<int>(contrast.baseline)));
    }
    for (std::size_t p = 0; p < procedures; ++p) {
      const Values scores = performance.scores(m, static_cast<int>(p));
      for (std::size_t b = 0; b < contrasts.size(); ++b) {
        contrasts[b].gaps[p].push_back(
            performance.pool().difference(scores, bases[b], performance.averaging(m)));
      }
    }
  }
  return contrasts;
}

enum class Lead { better, worse, same };

Lead lead_of(const results::Measure& measure, const results::Figure& gap) {
  if (!gap.excludes_zero()) return Lead::same;
  return merit(measure, gap.value) > 0.0 ? Lead::better : Lead::worse;
}

Html gap_cell(const results::Measure& measure, const results::Figure& gap) {
  constexpr std::array kClasses{"cell better", "cell worse", "cell same"};
  constexpr std::array kSigns{"▲ ", "▼ ", "≈ "};
  const auto lead = static_cast<std::size_t>(lead_of(measure, gap));
  const auto amount = [&](double value) {
    return is_percent(measure) ? fmt::format("{:+.1f}", 100.0 * value)
                               : (value > 0.0 ? "+" : "") + number(value);
  };
  const results::Interval ends = gap.interval();
  std::string interval = amount(ends.low) + " to " + amount(ends.high);
  if (std::isinf(ends.low) || std::isinf(ends.high)) interval = "too few simulations";
  if (std::isnan(gap.se)) interval = "NA";
  return value_cell(gap.value, std::isnan(gap.value) ? "NA" : kSigns.at(lead) + amount(gap.value),
                    interval, {{"class", kClasses.at(lead)}});
}

Html contrast_block(const Briefing& briefing, const Contrast& contrast) {
  std::vector<Html> headings{"Procedure"};
  for (const std::size_t m : briefing.featured) headings.push_back(briefing.heading(m));
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : briefing.cast.order()) {
    if (p == contrast.baseline) continue;
    std::vector<Html>& row = rows.emplace_back(1, briefing.cast.row_heading(p));
    for (std::size_t i = 0; i < briefing.featured.size(); ++i)
      row.push_back(gap_cell(briefing.card.measures[briefing.featured[i]], contrast.gaps[p][i]));
  }
  return tag("h3", "Compared with " + briefing.cast.label(contrast.baseline)) +
         table(headings, rows, {{"class", "numbers sortable gaps"}});
}

}  // namespace

Html differences(const Briefing& briefing, std::size_t baseline) {
  const Cast& cast = briefing.cast;
  if (cast.size() < 2) return paragraph("There is one procedure, so there is nothing to compare.");
  const std::vector<Contrast> contrasts = contrasts_of(briefing, baseline);
  Html options;
  Html blocks;
  for (const Contrast& contrast : contrasts) {
    const std::string key = std::to_string(contrast.baseline);
    options += element("option", {{"value", key}}, cast.label(contrast.baseline));
    Attributes attributes{{"data-baseline", key}};
    if (contrast.baseline != baseline) attributes.emplace_back("hidden", "");
    blocks += element("div", attributes, contrast_block(briefing, contrast));
  }
  Html control =
      tag("label",
          "Baseline " + element("select", {{"id", "baseline"}, {"autocomplete", "off"}}, options));
  if (contrasts.size() < cast.size()) {
    control += note("For a baseline that is not listed, make the report with --baseline NAME.");
  }
  return paragraph(
             "Every procedure is tested with the same random draws, so two can be compared future "
             "by future.") +
         element("div", {{"class", "controls needs-script"}}, control) + blocks +
         note(
             "Each cell is the procedure less the baseline, in percentage points or the metric's "
             "unit, above its 95% interval. ▲ is better, ▼ is worse, and ≈ means that the two "
             "cannot be told apart. About one interval in twenty excludes the true value by "
             "chance, and a real difference may still be too small to matter.");
}

}  // namespace seamark::report
