#include "jobs/results/score_rows.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "results/scoring/control.hpp"

namespace seamark::jobs {
namespace {

using Tidy = Table (*)(const results::Scorecard&, const Scores&);

Table tidy_table(const results::Scorecard& card, const Scores& scores) {
  const std::vector<std::string>& procedures = scores.summary.procedures;
  const std::vector<std::size_t> measures = scores.shown_measures();
  Table table{{"mp", "metric", "value", "se"}};
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    for (const std::size_t m : measures) {
      const results::Figure& figure = card.figures[p][m];
      table.rows.push_back({procedures[p], card.measures[m].name, figure.value, figure.se});
    }
  }
  return table;
}

Table tidy_verdicts(const results::Scorecard& card, const Scores& scores) {
  const std::vector<std::string>& procedures = scores.summary.procedures;
  const std::vector<std::size_t> measures = scores.shown_measures();
  Table table{{"mp", "objective", "metric", "value", "se", "at_least", "at_most", "met",
               "within_error", "low", "high", "withheld"}};
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const results::Objective& objective = card.objectives[o];
      if (std::ranges::count(measures, card.measure(objective.metric)) == 0) continue;
      const results::Verdict& verdict = card.verdicts[p][o];
      const results::Interval ends = verdict.figure.interval();
      const bool advised = !card.gave_no_advice(p);
      table.rows.push_back({procedures[p], objective.name, objective.metric, verdict.figure.value,
                            verdict.figure.se, objective.at_least.value_or(std::nan("")),
                            objective.at_most.value_or(std::nan("")),
                            std::int64_t{advised && verdict.met ? 1 : 0},
                            std::int64_t{advised && verdict.within_error ? 1 : 0}, ends.low,
                            ends.high, results::name_of(card.reliance[p].doubt)});
    }
  }
  return table;
}

Table tidy_by_model(const results::Scorecard& card, const Scores& scores, Tidy tidy) {
  Table all;
  for (std::size_t i = 0; i < card.models.size(); ++i) {
    Table own = tidy(card.by_model[i], scores);
    all.columns = own.columns;
    for (std::vector<Cell>& row : own.rows) {
      row.insert(row.begin(), card.models[i].name);
      all.rows.push_back(std::move(row));
    }
  }
  all.columns.insert(all.columns.begin(), "model");
  return all;
}

Table tidy_worst(const results::Scorecard& card, const Scores& scores) {
  const std::vector<std::string>& procedures = scores.summary.procedures;
  const std::vector<std::size_t> measures = scores.shown_measures();
  Table table{{"role", "model", "mp", "metric", "value", "se"}};
  for (const bool robustness : {false, true}) {
    for (std::size_t p = 0; p < procedures.size(); ++p) {
      for (const std::size_t m : measures) {
        const std::optional<std::size_t> worst = card.worst(p, m, robustness);
        if (!worst) continue;
        const results::Figure& figure = card.by_model[*worst].figures[p][m];
        table.rows.push_back({robustness ? "robustness" : "reference", card.models[*worst].name,
                              procedures[p], card.measures[m].name, figure.value, figure.se});
      }
    }
  }
  return table;
}

Table pooled_or_by_model(const Scores& scores, SetView view, Tidy tidy, Listener& listener) {
  if (view == SetView::usual) {
    if (results::Pool(scores.card.models).has_weight()) return tidy(scores.card, scores);
    listener.note(kNothingPooled);
  }
  return tidy_by_model(scores.card, scores, tidy);
}

}  // namespace

Table performance_rows(const Scores& scores, SetView view, Listener& listener) {
  if (view == SetView::worst) return tidy_worst(scores.card, scores);
  return pooled_or_by_model(scores, view, tidy_table, listener);
}

Table verdict_rows(const Scores& scores, SetView view, Listener& listener) {
  const results::Scorecard& card = scores.card;
  std::vector<std::string> left_out;
  for (const results::Objective& objective : card.objectives) {
    if (std::ranges::count(scores.shown_measures(), card.measure(objective.metric)) == 0)
      left_out.push_back(objective.name);
  }
  if (!left_out.empty()) {
    listener.warn(fmt::format(
        "these rows leave out the verdicts on {}, so they do not show whether a procedure passes",
        listed(left_out)));
  }
  return pooled_or_by_model(scores, view, tidy_verdicts, listener);
}

void report_caveats(const Scores& scores, Listener& listener) {
  const results::Scorecard& card = scores.card;
  const std::vector<std::string>& procedures = scores.summary.procedures;
  for (const std::string& caveat : card.caveats) listener.warn(caveat);
  if (card.objectives.empty()) return;
  if (results::Pool(card.models).has_weight()) {
    for (const std::string& doubt : results::withheld_in_words(card, procedures))
      listener.warn(doubt);
  } else {
    for (std::size_t i = 0; i < card.models.size(); ++i) {
      for (const std::string& doubt : results::withheld_in_words(card.by_model[i], procedures)) {
        listener.warn("In model " + card.models[i].name + ": " + doubt);
      }
    }
  }
  const results::ControlWords control = results::control_in_words(card);
  if (!control.warning.empty()) listener.warn(control.warning);
  if (!control.absence.empty()) listener.note(control.absence);
}

}  // namespace seamark::jobs
