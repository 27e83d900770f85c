#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/scoring.hpp"

namespace seamark::report {
namespace {

/// Differences from one baseline, by procedure and then measure.
struct Contrast {
  std::size_t baseline;
  std::vector<std::vector<results::Figure>> gaps;
};

/// `first`, then as many other procedures as the page's size and the time to make it allow.
std::vector<Contrast> contrasts_of(const results::Performance& performance, std::size_t first) {
  constexpr std::size_t kMostCells = 12'000;
  constexpr std::size_t kMostPairsOfScores = 100'000'000;
  const results::Scorecard& card = performance.scorecard();
  const std::size_t procedures = card.figures.size();
  const std::size_t most =
      std::min(kMostCells,
               kMostPairsOfScores / static_cast<std::size_t>(performance.summary().nsim)) /
      (procedures * card.measures.size());
  std::vector<Contrast> contrasts{{first}};
  for (std::size_t p = 0; p < procedures && contrasts.size() < most; ++p) {
    if (p != first) contrasts.push_back({p});
  }
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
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

enum class Standing { better, worse, same };

Standing standing_of(const results::Measure& measure, const results::Figure& gap) {
  if (!gap.excludes_zero()) return Standing::same;
  return merit(measure, gap.value) > 0.0 ? Standing::better : Standing::worse;
}

std::string standing_in_words(const results::Scorecard& card,
                              const std::vector<results::Figure>& gaps,
                              const std::string& baseline) {
  const auto names = [&](Standing standing) {
    std::vector<std::string> found;
    for (std::size_t m = 0; m < gaps.size(); ++m) {
      const results::Measure& measure = card.measures[m];
      const bool dull = measure.is_trouble && standing == Standing::same;
      if (!dull && standing_of(measure, gaps[m]) == standing) found.push_back(measure.name);
    }
    return listed(found);
  };
  const std::string better = names(Standing::better);
  const std::string worse = names(Standing::worse);
  const std::string same = names(Standing::same);
  if (better.empty() && worse.empty()) {
    return " cannot be told apart from " + baseline + " on any metric.";
  }
  std::string words = better.empty() ? "" : " is better on " + better;
  if (!worse.empty()) words += (better.empty() ? " is worse on " : ", but worse on ") + worse;
  return words + (same.empty() ? "." : ". The two cannot be told apart on " + same + ".");
}

Html gap_cell(const results::Measure& measure, const results::Figure& gap) {
  const Standing standing = standing_of(measure, gap);
  std::string classes = "cell same";
  if (standing != Standing::same) {
    classes = standing == Standing::better ? "cell better" : "cell worse";
  }
  const std::string shown = fmt::format("{}{}{}", standing == Standing::same ? "≈ " : "",
                                        gap.value > 0.0 ? "+" : "", shown_amount(gap.value));
  const results::Interval ends = gap.interval();
  std::string interval = shown_amount(ends.low) + " to " + shown_amount(ends.high);
  if (std::isinf(ends.low) || std::isinf(ends.high)) interval = "too few simulations";
  if (std::isnan(gap.se)) interval = "NA";
  return value_cell(gap.value, shown, interval, {{"class", classes}});
}

Html contrast_block(const results::Scorecard& card, const Cast& cast, const Contrast& contrast) {
  const std::string& baseline = cast.label(contrast.baseline);
  std::vector<Html> headings{"Procedure"};
  for (const results::Measure& measure : card.measures) headings.push_back(metric_name(measure));
  Html sentences;
  std::vector<std::vector<Html>> rows;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (p == contrast.baseline) continue;
    sentences +=
        element("li", Cast::mark(p),
                tag("b", cast.label(p)) + standing_in_words(card, contrast.gaps[p], baseline));
    std::vector<Html>& row = rows.emplace_back(1, cast.row_heading(p));
    for (std::size_t m = 0; m < card.measures.size(); ++m) {
      row.push_back(gap_cell(card.measures[m], contrast.gaps[p][m]));
    }
  }
  return tag("h3", "Compared with " + baseline) + tag("ul", sentences) +
         table(headings, rows, {{"class", "numbers sortable gaps"}});
}

}  // namespace

Html differences(const results::Performance& performance, const Cast& cast, std::size_t baseline) {
  if (cast.size() < 2) return paragraph("There is one procedure, so there is nothing to compare.");
  const std::vector<Contrast> contrasts = contrasts_of(performance, baseline);
  Html options;
  Html blocks;
  for (const Contrast& contrast : contrasts) {
    const std::string key = std::to_string(contrast.baseline);
    options += element("option", {{"value", key}}, cast.label(contrast.baseline));
    Attributes attributes{{"data-baseline", key}};
    if (contrast.baseline != baseline) attributes.emplace_back("hidden", "");
    blocks += element("div", attributes, contrast_block(performance.scorecard(), cast, contrast));
  }
  Html control = tag("label", "Baseline " + element("select", {{"id", "baseline"}}, options));
  if (contrasts.size() < cast.size()) {
    control += note("For a baseline that is not listed, make the report with --baseline NAME.");
  }
  return paragraph(
             "Every procedure meets the same futures, so two can be compared future by "
             "future. The luck that they share then cancels out.") +
         element("div", {{"class", "controls"}, {"hidden", ""}}, control) + blocks +
         note(
             "Each cell is the procedure less the baseline, above its 95% interval. Blue is "
             "better and orange worse. ≈ means that the two cannot be told apart. By chance, "
             "about one interval in twenty misses the truth; and a real difference may still be "
             "too small to matter.");
}

}  // namespace seamark::report
