#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/managers/scoring.hpp"
#include "results/scoring/control.hpp"

namespace seamark::report {
namespace {

using Positions = std::vector<std::size_t>;

bool has_one_simulation(const results::Performance& performance) {
  return performance.summary().nsim == std::ssize(performance.pool().weights());
}

/// A metric on which a rival does better, by more than chance explains.
struct Loss {
  std::size_t measure;
  std::size_t rival;
  double size;  ///< As a share of the larger value.
};

/// Largest first. Each is against the best of `rivals` on that metric.
std::vector<Loss> losses_of(const results::Performance& performance, std::size_t procedure,
                            const Positions& rivals) {
  const results::Scorecard& card = performance.scorecard();
  std::vector<Loss> losses;
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    const results::Measure& measure = card.measures[m];
    if (measure.is_trouble) continue;
    const auto value = [&](std::size_t p) { return merit(measure, card.figures[p][m].value); };
    std::size_t best = procedure;
    for (const std::size_t rival : rivals) {
      if (value(rival) > value(best)) best = rival;
    }
    if (best == procedure) continue;
    const results::Figure gap =
        performance.difference(m, static_cast<int>(procedure), static_cast<int>(best));
    if (!gap.excludes_zero() || merit(measure, gap.value) > 0.0) continue;
    const double scale =
        measure.is_probability ? 1.0 : std::max(std::abs(value(best)), std::abs(value(procedure)));
    losses.push_back({m, best, std::abs(gap.value) / scale});
  }
  std::stable_sort(losses.begin(), losses.end(),
                   [](const Loss& a, const Loss& b) { return a.size > b.size; });
  return losses;
}

std::string labels_of(const Positions& procedures, const Cast& cast) {
  std::vector<std::string> labels;
  for (const std::size_t p : procedures) labels.push_back(cast.label(p));
  return listed(labels);
}

/// The two largest losses in words, and the names of the rest.
Html gives_up(const results::Performance& performance, const Cast& cast, std::size_t procedure,
              const Positions& rivals) {
  const results::Scorecard& card = performance.scorecard();
  if (rivals.size() < 2) return "There is no other procedure to adopt.";
  if (has_one_simulation(performance)) return "One simulation cannot tell.";
  Html words;
  std::vector<std::string> others;
  std::size_t told = 0;
  for (const Loss& loss : losses_of(performance, procedure, rivals)) {
    const results::Measure& measure = card.measures[loss.measure];
    if (++told > 2) {
      others.push_back(measure.name);
      continue;
    }
    words += tag("div", fmt::format("{} ({}): ", measure.meaning, measure.name) +
                            tag("b", shown_value(card.figures[procedure][loss.measure].value)) +
                            fmt::format(", against {} for {}.",
                                        shown_value(card.figures[loss.rival][loss.measure].value),
                                        cast.label(loss.rival)));
  }
  if (!others.empty()) words += tag("small", "Also behind on " + listed(others) + ".");
  return words.empty() ? "Nothing that these simulations can detect." : words;
}

Html headline(const results::Scorecard& card, const Cast& cast, const Positions& adoptable,
              const Positions& passing) {
  if (adoptable.empty()) {
    return call_out(
        Tone::warning, "No procedure here can be adopted.",
        paragraph("Each is a reference procedure, which sees the true stock, or gave no advice."));
  }
  if (card.objectives.empty()) {
    return call_out(
        Tone::neutral, "The study sets no objectives, so no procedure passes or fails.",
        paragraph("Each one's costs are below. To get a verdict without a rerun, give " +
                  tag("code", "seamark report") + " objectives with " + tag("code", "--metrics") +
                  "."));
  }
  Positions close;
  for (const std::size_t p : adoptable) {
    if (card.reliance[p].doubt == results::Doubt::none && !card.is_settled(p) &&
        !card.is_ruled_out(p)) {
      close.push_back(p);
    }
  }
  std::vector<Html> aims;
  for (const results::Objective& objective : card.objectives) {
    aims.push_back(tag("b", objective.name + ": ") + objective.meaning);
  }
  Html detail = bullets(aims);
  if (!close.empty()) {
    detail += paragraph("More simulations could reverse the verdict on " + labels_of(close, cast) +
                        (close.size() == 1 ? ", which is undecided." : ", which are undecided."));
  }
  if (const std::string control = results::control_in_words(card).assurance; !control.empty()) {
    detail += paragraph(control);
  }
  std::string aim = card.objectives.size() == 1 ? "the objective" : "every objective";
  if (!card.models.empty()) aim += " when the models are pooled";
  if (passing.empty() && std::any_of(adoptable.begin(), adoptable.end(),
                                     [&](std::size_t p) { return card.meets_all(p); })) {
    return call_out(Tone::warning, "This study cannot tell which procedure would be acceptable.",
                    detail);
  }
  if (passing.empty()) {
    return call_out(Tone::warning, "No procedure that could be adopted meets " + aim + ".", detail);
  }
  Positions leading = passing;  // A close call does not share the heading with a settled pass.
  std::erase_if(leading, [&](std::size_t p) { return !card.is_settled(p); });
  if (leading.empty()) leading = passing;
  return call_out(Tone::good,
                  fmt::format("{} {} {}.", labels_of(leading, cast),
                              leading.size() == 1 ? "meets" : "meet", aim),
                  detail);
}

Html verdict_table(const results::Scorecard& card, const Cast& cast) {
  std::vector<Html> headings{"Procedure"};
  for (const results::Objective& objective : card.objectives) {
    headings.push_back(objective.name + tag("small", results::bar_in_words(objective)));
  }
  std::vector<std::vector<Html>> rows;
  for (std::size_t p = 0; p < cast.size(); ++p) {
    std::vector<Html>& row = rows.emplace_back(1, cast.label(p));
    for (std::size_t o = 0; o < card.objectives.size(); ++o)
      row.push_back(verdict_cell(card, p, o));
  }
  return table(headings, rows, {{"id", "verdicts"}, {"class", "numbers"}}) + cast.footnote();
}

/// A sentence for each kind of trouble that any procedure had. `where` follows its meaning.
void add_troubles(const results::Scorecard& card, const Cast& cast, const std::string& where,
                  std::vector<Html>& items) {
  for (std::size_t m = 0; m < card.measures.size(); ++m) {
    if (!card.measures[m].is_trouble) continue;
    std::vector<std::string> troubled;
    for (std::size_t p = 0; p < cast.size(); ++p) {
      const double share = card.figures[p][m].value;
      if (share > 0.0) troubled.push_back(shown_value(share) + " for " + cast.label(p));
    }
    if (!troubled.empty()) {
      items.emplace_back(card.measures[m].meaning + where + ": " + listed(troubled) + ".");
    }
  }
}

Html withheld(const results::Scorecard& card, const Cast& cast) {
  const std::vector<std::string> sentences = results::withheld_in_words(card, cast.labels());
  if (sentences.empty()) return {};
  return call_out(Tone::warning, "Excluded from the recommendation",
                  bullets({sentences.begin(), sentences.end()}));
}

Html cautions(const results::Performance& performance, const Cast& cast) {
  const results::Scorecard& card = performance.scorecard();
  std::vector<Html> items(card.caveats.begin(), card.caveats.end());
  const results::ControlWords control = results::control_in_words(card);
  for (const std::string& sentence : {control.warning, control.absence}) {
    if (!sentence.empty()) items.emplace(items.begin(), sentence);
  }
  if (has_one_simulation(performance)) {
    items.emplace_back("There is one simulation, so nothing here has a margin of error.");
  }
  if (performance.pool().has_weight()) {
    add_troubles(card, cast, "", items);
  } else {
    for (std::size_t m = 0; m < card.models.size(); ++m) {
      add_troubles(card.by_model[m], cast, ", in " + card.models[m].name, items);
    }
  }
  return items.empty() ? Html() : call_out(Tone::warning, "Before relying on this", bullets(items));
}

}  // namespace

Html verdict_cell(const results::Scorecard& card, std::size_t procedure, std::size_t objective) {
  const results::Verdict& verdict = card.verdicts[procedure][objective];
  if (card.reliance[procedure].doubt != results::Doubt::none) {
    return element("div", {{"class", "cell same"}},
                   card.gave_no_advice(procedure)
                       ? "No advice"
                       : "Cannot tell: " + shown_value(verdict.figure.value));
  }
  const std::string words = fmt::format(
      "{} {}{}", verdict.met ? "✓ Meets:" : "✗ Fails:", shown_value(verdict.figure.value),
      verdict.within_error ? " (close call)" : "");
  return element("div", {{"class", verdict.met ? "cell better" : "cell worse"}}, words);
}

Html answer(const results::Performance& performance, const Cast& cast) {
  const results::Scorecard& card = performance.scorecard();
  Positions adoptable;
  Positions passing;
  Positions to_follow;  // Through the models, where they may yet fail.
  for (std::size_t p = 0; p < cast.size(); ++p) {
    if (!cast.can_be_adopted(p)) continue;
    adoptable.push_back(p);
    if (card.passes(p)) passing.push_back(p);
    if (card.passes(p) || card.reliance[p].doubt == results::Doubt::fails_where_told)
      to_follow.push_back(p);
  }
  if (!performance.pool().has_weight()) {
    return call_out(
               Tone::neutral, "This study has only robustness tests, so nothing is pooled.",
               paragraph(
                   "Every figure below is for one operating model. Paired differences and "
                   "convergence are drawn only for a reference set or a study of one model.")) +
           failures_by_model(card, cast, adoptable, false) + cautions(performance, cast);
  }
  Html html = headline(card, cast, adoptable, passing) + withheld(card, cast) +
              failures_by_model(card, cast, to_follow, true);
  const bool among_passing = passing.size() > 1 && !card.objectives.empty();
  std::vector<std::vector<Html>> rows;
  for (const std::size_t p : passing.empty() ? adoptable : passing) {
    rows.push_back(
        {cast.label(p), gives_up(performance, cast, p, among_passing ? passing : adoptable)});
  }
  if (!rows.empty()) {
    html += table({"Procedure", fmt::format("What it gives up, against the best that {}",
                                            among_passing ? "also passes" : "could be adopted")},
                  rows, {{"id", "costs"}});
  }
  html += cautions(performance, cast);
  return card.objectives.empty() ? html : html + verdict_table(card, cast);
}

}  // namespace seamark::report
