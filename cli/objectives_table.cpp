#include "cli/objectives_table.hpp"

#include <cmath>

#include "cli/console.hpp"
#include "cli/performance_table.hpp"

namespace seamark::cli {
namespace {

std::string verdict_cell(const results::Verdict& verdict, const results::Measure& measure) {
  if (std::isnan(verdict.figure.value)) return "undefined";
  return (verdict.met ? "yes" : "no") + std::string(verdict.within_error ? "? " : " ") + "(" +
         rounded_value(verdict.figure.value, measure) + ")";
}

}  // namespace

std::string objectives_text(const results::Scorecard& card,
                            const std::vector<std::string>& labels) {
  Table table{{"Objective met?"}, {}, 1};
  for (const results::Objective& objective : card.objectives) {
    table.columns.push_back(objective.name);
  }
  std::string winners;
  bool any_close = false;
  for (std::size_t p = 0; p < labels.size(); ++p) {
    std::vector<Cell>& row = table.rows.emplace_back(1, labels[p]);
    bool close = false;
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const results::Verdict& verdict = card.verdicts[p][o];
      row.emplace_back(
          verdict_cell(verdict, card.measures[card.measure(card.objectives[o].metric)]));
      close |= verdict.within_error;
    }
    any_close |= close;
    if (!card.meets_all(p)) continue;
    winners += (winners.empty() ? "" : ", ") + printable(labels[p]) + (close ? " (?)" : "");
  }
  std::string text = "\n" + in_panels(table) + "\n";
  text += winners.empty() ? "No procedure meets every objective.\n"
                          : wrapped("Meeting every objective: ", winners);
  for (const results::Objective& objective : card.objectives) {
    text += wrapped("  " + printable(objective.name) + ": ", printable(objective.meaning));
  }
  if (any_close) {
    text +=
        "  ?: Not settled: within Monte Carlo error of the bar, or too many simulations left out\n";
  }
  return text;
}

Table tidy_verdicts(const results::Scorecard& card, const std::vector<std::string>& procedures) {
  Table table{
      {"mp", "objective", "metric", "value", "se", "at_least", "at_most", "met", "within_error"}};
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    for (std::size_t o = 0; o < card.objectives.size(); ++o) {
      const results::Objective& objective = card.objectives[o];
      const results::Verdict& verdict = card.verdicts[p][o];
      table.rows.push_back(
          {procedures[p], objective.name, objective.metric, verdict.figure.value, verdict.figure.se,
           objective.at_least.value_or(std::nan("")), objective.at_most.value_or(std::nan("")),
           std::int64_t{verdict.met ? 1 : 0}, std::int64_t{verdict.within_error ? 1 : 0}});
    }
  }
  return table;
}

}  // namespace seamark::cli
