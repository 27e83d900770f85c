#include "jobs/results/sensitivity/findings.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "jobs/results/sensitivity.hpp"
#include "jobs/results/sensitivity/inputs.hpp"
#include "jobs/study/model_choice.hpp"

namespace seamark::jobs {
namespace {

std::vector<std::string> metrics_to_explain(const results::Scorecard& card) {
  if (card.objectives.empty()) return {"P50", "PNOF", "Yield"};
  std::vector<std::string> names;
  names.reserve(card.objectives.size());
  for (const results::Objective& objective : card.objectives) names.push_back(objective.metric);
  return names;
}

void require_some_draws(const results::Reader& reader, const std::string& path) {
  const auto is_draw = [](const results::Field& field) {
    return field.path.starts_with("/draws/");
  };
  if (std::ranges::any_of(reader.layout().fields, is_draw)) return;
  throw InputError({path},
                   "the results do not hold /draws, which this needs; run the study again with "
                   "`draws` in its `store`");
}

}  // namespace

SensitivityFindings read_sensitivities(const std::string& path, const CriteriaSource& criteria,
                                       const std::string& model,
                                       const std::function<void(Scores&)>& choose) {
  const results::Reader reader(path);
  const results::Layout& layout = reader.layout();
  const CountedModels counted(layout, chosen_pool(layout.models, model));
  if (counted.positions.size() == 1) require_some_draws(reader, path);
  const results::Performance performance(reader, load_criteria(reader, path, criteria));
  SensitivityFindings findings{
      {performance.summary(), performance.scorecard(), reader.provenance()}, layout.procedures};
  Scores& scores = findings.scores;
  choose(scores);
  if (scores.chosen_measures.empty()) scores.keep_measures(metrics_to_explain(scores.card));
  SensitivityScope scope;
  if (!model.empty()) scope.model = counted.positions.front();
  for (const std::string& name : scores.summary.procedures) {
    scope.procedures.push_back(std::ranges::find(layout.procedures, name) -
                               layout.procedures.begin());
  }
  findings.by_measure = find_sensitivities(reader, performance, scores.chosen_measures, scope);
  return findings;
}

Table share_rows(const SensitivityFindings& findings) {
  Table table{{"mp", "metric", "parameter", "share", "se"}};
  const std::vector<std::string>& procedures = findings.scores.summary.procedures;
  for (std::size_t p = 0; p < procedures.size(); ++p) {
    for (const results::Sensitivity& found : findings.by_measure) {
      const std::string& metric = findings.scores.card.measures[found.measure].name;
      for (const results::UncertainInput& input : found.inputs) {
        const results::Figure& share = input.by_procedure[p].share;
        table.rows.push_back({procedures[p], metric, input.name, share.value, share.se});
      }
    }
  }
  return table;
}

Table information_rows(const SensitivityFindings& findings) {
  Table table{{"metric", "parameter", "gain", "se"}};
  for (const results::Sensitivity& found : findings.by_measure) {
    const auto add = [&](const std::string& name, const results::Figure& gain) {
      table.rows.push_back(
          {findings.scores.card.measures[found.measure].name, name, gain.value, gain.se});
    };
    for (const results::UncertainInput& input : found.inputs)
      add(input.name, input.information_value);
    if (!found.inputs.empty()) add("everything", found.perfect_information);
  }
  return table;
}

}  // namespace seamark::jobs
