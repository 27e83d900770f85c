#include "jobs/results/scores.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "jobs/study/model_choice.hpp"

namespace seamark::jobs {
namespace {

/// The position of each name among the known ones, once.
std::vector<std::size_t> positions_of(const std::vector<std::string>& names,
                                      const std::vector<std::string>& known, const char* option,
                                      const char* kind) {
  std::vector<std::size_t> positions;
  for (const std::string& name : names) {
    const std::size_t at = std::find(known.begin(), known.end(), name) - known.begin();
    if (at == known.size()) {
      const std::string hint = did_you_mean(name, known);
      throw InputError(
          {option},
          fmt::format("the results have no {} '{}'{}", kind, name,
                      hint.empty() ? fmt::format("; they have {}", fmt::join(known, ", ")) : hint));
    }
    if (std::find(positions.begin(), positions.end(), at) == positions.end())
      positions.push_back(at);
  }
  return positions;
}

/// A list that is empty has nothing by procedure, and stays so.
template <class Row>
void keep_rows(std::vector<Row>& rows, const std::vector<std::size_t>& positions) {
  if (rows.empty()) return;
  std::vector<Row> kept;
  kept.reserve(positions.size());
  for (const std::size_t position : positions) kept.push_back(rows.at(position));
  rows = std::move(kept);
}

void keep_rows(results::Scorecard& card, const std::vector<std::size_t>& positions) {
  keep_rows(card.figures, positions);
  keep_rows(card.verdicts, positions);
  keep_rows(card.reliance, positions);
  keep_rows(card.conduct, positions);
  for (results::Scorecard& own : card.by_model) keep_rows(own, positions);
}

void keep_rows(results::Summary& summary, const std::vector<std::size_t>& positions) {
  keep_rows(summary.procedures, positions);
  keep_rows(summary.estimates, positions);
  keep_rows(summary.crashes, positions);
  keep_rows(summary.silences, positions);
  keep_rows(summary.conduct, positions);
  for (results::Summary& own : summary.by_model) keep_rows(own, positions);
}

}  // namespace

std::vector<std::size_t> Scores::shown_measures() const {
  if (!chosen_measures.empty()) return chosen_measures;
  std::vector<std::size_t> all(card.measures.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

void Scores::keep_procedures(const std::vector<std::string>& names) {
  if (names.empty()) return;
  const std::vector<std::size_t> positions =
      positions_of(names, summary.procedures, "--mp", "procedure");
  procedures_left_out += summary.procedures.size() - positions.size();
  keep_rows(card, positions);
  keep_rows(summary, positions);
}

void Scores::keep_measures(const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const results::Measure& measure : card.measures) known.push_back(measure.name);
  std::vector<std::string> metrics = names;
  for (std::string& name : metrics) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    const auto objective = std::ranges::find(card.objectives, name, &results::Objective::name);
    if (objective != card.objectives.end()) {
      name = objective->metric;
    } else if (name == "failed") {  // As the text table heads it.
      name = "failed_advice";
    }
  }
  chosen_measures = positions_of(metrics, known, "--metric", "metric");
  for (std::size_t m = 0; m < card.measures.size() && !names.empty(); ++m) {
    if (!card.measures[m].is_trouble || std::ranges::count(chosen_measures, m) > 0) continue;
    std::vector<std::string> troubled;
    for (std::size_t p = 0; p < summary.procedures.size(); ++p) {
      double most = card.models.empty() ? card.figures[p][m].value : 0.0;
      for (const results::Scorecard& own : card.by_model)
        most = std::max(most, own.figures[p][m].value);
      if (most > 0.0) troubled.push_back(fmt::format("{:.2g} for {}", most, summary.procedures[p]));
    }
    if (troubled.empty()) continue;
    card.caveats.push_back(fmt::format("{}{}: {}.", card.measures[m].meaning,
                                       card.models.empty() ? "" : ", in the worst model",
                                       listed(troubled)));
  }
}

Scores read_scores(const std::string& path, const CriteriaSource& criteria,
                   const std::string& model) {
  const results::Reader reader(path);
  const std::size_t position = model.empty() ? 0 : chosen_model(reader.layout().models, model);
  const results::Performance performance(reader, load_criteria(reader, path, criteria));
  if (model.empty()) return {performance.summary(), performance.scorecard(), reader.provenance()};
  results::Provenance provenance = reader.provenance();
  provenance.name += (provenance.name.empty() ? "Model " : ", model ") + model;
  return {performance.summary().by_model[position], performance.scorecard().by_model[position],
          provenance};
}

}  // namespace seamark::jobs
