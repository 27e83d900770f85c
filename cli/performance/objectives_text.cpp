#include "cli/performance/objectives_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cli/console.hpp"
#include "cli/performance/performance_text.hpp"
#include "core/table.hpp"
#include "core/text.hpp"
#include "results/scoring/control.hpp"

namespace seamark::cli {
namespace {

std::string verdict_cell(const results::Verdict& verdict, const results::Measure& measure) {
  if (std::isnan(verdict.figure.value)) return "undefined";
  return (verdict.met ? "yes" : "no") + std::string(verdict.within_error ? "? " : " ") + "(" +
         rounded_value(verdict.figure.value, measure) + ")";
}

}  // namespace

std::string objectives_text(const results::Scorecard& card, const std::vector<std::string>& labels,
                            bool is_part) {
  Table table{{"Objective met?"}, {}, 1};
  for (const results::Objective& objective : card.objectives) {
    table.columns.push_back(objective.name);
  }
  std::vector<std::string> winners;  // The settled ones come first.
  std::ptrdiff_t settled = 0;
  bool any_close = false;
  bool any_meets = false;
  for (std::size_t p = 0; p < labels.size(); ++p) {
    std::vector<Cell>& row = table.rows.emplace_back(1, labels[p]);
    bool close = false;
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const results::Verdict& verdict = card.verdicts[p][o];
      row.emplace_back(
          card.gave_no_advice(p)
              ? "no advice"
              : verdict_cell(verdict, card.measures[card.measure(card.objectives[o].metric)]));
      close |= verdict.within_error;
    }
    if (card.gave_no_advice(p)) continue;
    any_close |= close;
    any_meets |= card.meets_all(p);
    if (!card.passes(p)) continue;
    winners.insert(close ? winners.end() : winners.begin() + settled++,
                   printable(labels[p]) + (close ? " (?)" : ""));
  }
  std::string text =
      (card.models.empty() ? "\n" : "\nObjectives, pooled by weight:\n") + in_panels(table) + "\n";
  if (!winners.empty()) {
    text += wrapped("Meeting every objective: ", fmt::to_string(fmt::join(winners, ", ")));
  } else {
    text += is_part ? "None of these procedures " : "No procedure ";
    text += any_meets ? "is shown to pass.\n" : "meets every objective.\n";
  }
  for (const results::Objective& objective : card.objectives) {
    text += wrapped("  " + printable(objective.name) + ": ", printable(objective.meaning));
  }
  if (any_close) {
    text += wrapped("  ?: ",
                    "Not settled: within Monte Carlo error of the required level, or too many "
                    "simulations were left out");
  }
  std::vector<std::string> doubts = results::withheld_in_words(card, labels);
  doubts.push_back(results::control_in_words(card).warning);
  for (const std::string& doubt : doubts) {
    if (!doubt.empty()) text += "\n" + wrapped("", printable(doubt));
  }
  return text;
}

}  // namespace seamark::cli
