#include "mse/past/shown_past.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "mse/host/items.hpp"
#include "mse/host/survey_choice.hpp"

namespace seamark::mse {
namespace {

/// The data's survey that the study calls `name`, or null.
const SurveyData* real_survey(const RealPast& past, const om::Model& model,
                              const std::string& name) {
  for (std::size_t s = 0; s < past.surveys.size(); ++s) {
    if (model.surveys[past.surveys[s]].name == name) return &past.data.surveys[s];
  }
  return nullptr;
}

std::string obstacle_in_past(const ShownPast& shown, const Study& study,
                             const Procedure& procedure) {
  const FisheryData& data = shown.data;
  const ItemValues& cpue = data.items[SEAMARK_CPUE];
  if ((procedure.items() & SEAMARK_BIT(SEAMARK_CPUE)) != 0 && cpue.rows > 0 &&
      cpue.columns != data.areas) {
    return fmt::format("reads CPUE, which {} has for {} area{}, but the model has {}",
                       study.past->file, cpue.columns, cpue.columns == 1 ? "" : "s", data.areas);
  }
  if (study.first_advice_year(procedure.limits) - procedure.limits.lag > data.first_year) return "";
  return fmt::format("has a lag of {}, so it would first be shown no data: {} starts in {}",
                     procedure.limits.lag, study.past->file, data.first_year);
}

}  // namespace

ShownPast::ShownPast(const RealPast& past, const om::Model& model, const Procedure& procedure)
    : data(past.data) {
  const auto simulate = [&](seamark_item item) {
    data.items[item] = {};
    simulated |= SEAMARK_BIT(item);
  };
  const auto is_simulated = [&](seamark_item item) { return (simulated & SEAMARK_BIT(item)) != 0; };
  if (const SurveyData* survey = real_survey(past, model, procedure.survey)) {
    data = with_survey_as_index(std::move(data), *survey, *procedure.declared);
  } else if (!procedure.survey.empty()) {
    simulate(index_item(*procedure.declared).value_or(SEAMARK_INDEX));
    simulate(SEAMARK_IREF);
  }
  // A script cannot say what it needs, so all that the file lacks is simulated for it, as in
  // MSEtool.
  simulated |= (procedure.is_script() ? procedure.items() : procedure.declared->needs) &
               ~data.held() & kKnownItems;
  // MSEtool's procedures take a missing previous TAC to mean the first year of management.
  if (procedure.is_script() &&
      (procedure.declared->flags & SEAMARK_PROCEDURE_STARTS_FROM_LANDINGS) != 0)
    simulated &= ~SEAMARK_BIT(SEAMARK_PREVIOUS_TAC);
  // What describes a simulated series must come from the model too.
  if (is_simulated(SEAMARK_INDEX)) simulate(SEAMARK_IREF);
  if (is_simulated(SEAMARK_CATCH_AT_AGE)) simulate(SEAMARK_MAX_AGE);
  if (is_simulated(SEAMARK_CATCH_AT_LENGTH)) simulate(SEAMARK_LENGTH_BINS);
  simulated = (simulated | kTruthItems) & procedure.items();
}

void check_procedures_on_past(const Study& study, const std::vector<Procedure>& procedures,
                              Problems& errors, Problems& warnings) {
  std::map<std::string, std::vector<std::string>> entries_by_lack;
  const std::string* checked = nullptr;  // The points of a grid follow each other.
  for (const Procedure& procedure : procedures) {
    if (checked != nullptr && *checked == procedure.entry) continue;
    checked = &procedure.entry;
    const ShownPast shown(*study.past, study.model, procedure);
    if (const std::string cause = obstacle_in_past(shown, study, procedure); !cause.empty())
      errors.push_back({procedure.place, fmt::format("'{}' {}", procedure.declared->name, cause)});
    if (const std::uint64_t lacking = shown.simulated & ~kTruthItems)
      entries_by_lack[procedure.is_script() ? "everything" : item_names(lacking)].push_back(
          procedure.entry);
  }
  if (const auto scripts = entries_by_lack.extract("everything")) {
    warnings.push_back({{study.past->file},
                        fmt::format("what it lacks is simulated for {}. A script that reads any of "
                                    "that will not give the same advice in `advise`",
                                    fmt::join(scripts.mapped(), ", "))});
  }
  for (const auto& [lacking, entries] : entries_by_lack) {
    warnings.push_back({{study.past->file},
                        fmt::format("cannot give {} to {}. The model simulates that instead, so "
                                    "`advise` could not give the same advice from this file",
                                    lacking, fmt::join(entries, ", "))});
  }
}

}  // namespace seamark::mse
