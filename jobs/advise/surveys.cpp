#include "jobs/advise/surveys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/findings.hpp"
#include "input/fishery/names.hpp"
#include "mse/host/survey_choice.hpp"

namespace seamark::jobs {
namespace {

/// Names are compared as those of rows are, so "index 1" finds Index_1.
const mse::SurveyData* survey_named(const mse::FisheryData& data, const std::string& name) {
  const auto found = std::ranges::find_if(data.surveys, [&](const mse::SurveyData& survey) {
    return input::row_key(survey.name) == input::row_key(name);
  });
  return found == data.surveys.end() ? nullptr : &*found;
}

/// Gives the cause if it cannot be done, and otherwise "".
std::string point_at_survey(const GivenSurvey& given, const mse::FisheryData& data,
                            mse::Procedure& procedure) {
  std::vector<std::string> names;
  names.reserve(data.surveys.size());
  for (const mse::SurveyData& each : data.surveys) names.push_back(each.name);
  const mse::SurveyData* survey = survey_named(data, given.name);
  procedure.survey = survey != nullptr ? survey->name : given.name;
  const std::string fault =
      mse::fault_in_survey_choice(*procedure.declared, procedure.survey, names);
  return fault.empty() ? "" : fmt::format("'{}' {}", procedure.name, fault);
}

/// The file's 'Index Reference' is on the scale of another series, so it cannot serve a survey.
void require_survey_target(const mse::FisheryData& data, ChosenProcedure& chosen) {
  const mse::SurveyData* survey = survey_named(data, chosen.procedure.survey);
  if (survey == nullptr || survey->reference.rows > 0) return;
  if ((chosen.procedure.declared->needs & SEAMARK_BIT(SEAMARK_IREF)) == 0) return;
  chosen.lacking = fmt::format("it needs a target on the survey's scale, in the row 'Iref {}{}'",
                               survey->name.starts_with("Index_") ? "" : "Survey: ", survey->name);
}

/// The faults of the surveys that are used. A procedure that asks for surveys is shown them all.
Problems faults_of_used_surveys(const AdviceRequest& request, const input::DataFile& file,
                                const std::vector<ChosenProcedure>& choices) {
  const bool shows_all = std::ranges::any_of(choices, [](const ChosenProcedure& chosen) {
    return (chosen.procedure.items() & SEAMARK_SURVEYS) != 0;
  });
  Findings found;
  for (const auto& [name, faults] : file.faulty_surveys) {
    const auto names_it = [key = input::row_key(name)](const GivenSurvey& given) {
      return input::row_key(given.name) == key;
    };
    if (shows_all || std::ranges::any_of(request.surveys, names_it))
      found.add_distinct({faults, {}});
  }
  return found.errors;
}

}  // namespace

void point_at_surveys(const AdviceRequest& request, const input::DataFile& file,
                      std::vector<ChosenProcedure>& choices, Problems& errors) {
  if (const Problems faults = faults_of_used_surveys(request, file, choices); !faults.empty()) {
    errors.insert(errors.end(), faults.begin(), faults.end());
    return;
  }
  const mse::FisheryData& data = file.data;
  for (const GivenSurvey& given : request.surveys) {
    const bool for_all = given.procedure.empty();
    std::string fault = for_all ? "no procedure in --mp reads an index"
                                : fmt::format("'{}' is not in --mp", given.procedure);
    for (ChosenProcedure& chosen : choices) {
      mse::Procedure& procedure = chosen.procedure;
      if (for_all ? !mse::index_item(*procedure.declared) : procedure.name != given.procedure)
        continue;
      fault = point_at_survey(given, data, procedure);
    }
    if (!fault.empty()) errors.push_back({given.place, fault});
  }
  for (ChosenProcedure& chosen : choices) {
    if (!chosen.procedure.survey.empty()) require_survey_target(data, chosen);
  }
}

mse::FisheryData data_for(const mse::Procedure& procedure, const mse::FisheryData& data) {
  const mse::SurveyData* survey =
      procedure.survey.empty() ? nullptr : survey_named(data, procedure.survey);
  return survey == nullptr ? data : mse::with_survey_as_index(data, *survey, *procedure.declared);
}

}  // namespace seamark::jobs
