// Makes the surveys of a data file into surveys of the study.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/fishery/names.hpp"
#include "input/fishery/survey_rows.hpp"
#include "input/study/model/surveys.hpp"
#include "input/study/past/past.hpp"

namespace seamark::input {
namespace {

void take_real_selectivity(const mse::SurveyData& real, const Place& place, int ages,
                           om::Survey& survey, Findings& findings) {
  const std::vector<double>& values = real.selectivity.values;
  if (values.empty()) {
    findings.warn(place,
                  "has no row Vuln, and the study gives it no selectivity, so the model takes it "
                  "to select every age fully");
    return;
  }
  if (std::any_of(values.begin() + std::min<std::ptrdiff_t>(ages, std::ssize(values)), values.end(),
                  [&](double older) { return older != values[ages - 1]; })) {
    findings.warn(place, fmt::format("its selectivity changes after age {}, the model's oldest; "
                                     "the later values are not used",
                                     ages - 1));
  }
  survey.selectivity = values;
  survey.selectivity.resize(ages, values.back());
}

void caution_on_lapsed_survey(const mse::SurveyData& real, int first_year, const Place& place,
                              const om::Model& model, Findings& findings) {
  constexpr int kLapse = 5;
  int last = real.index.rows - 1;
  while (std::isnan(real.index.values[last])) --last;
  if (first_year + last > model.current_year - kLapse) return;
  findings.warn(place, fmt::format("was last made in {}, but is simulated in every future year; "
                                   "give its `years` under obs.surveys",
                                   first_year + last));
}

/// `stated` has the survey's keys in the study. With `has_array`, cpars gives its selectivity.
void take_real_keys(const Node& stated, bool has_array, const mse::SurveyData& real,
                    const Place& place, const om::Model& model, om::Survey& survey,
                    Findings& findings) {
  const auto lacks = [&](const char* key) { return stated.find(key) == nullptr; };
  if (lacks("of")) survey.of = static_cast<om::Survey::Of>(real.of);
  if (lacks("units")) survey.in_numbers = real.in_numbers;
  if (lacks("timing")) survey.timing = real.timing;
  const bool needs_ages =
      real.selectivity.rows > 0 || (survey.of == om::Survey::Of::total && !has_array);
  if (needs_ages && lacks("selectivity") && lacks("L5") && lacks("SL50"))
    take_real_selectivity(real, place, model.ages, survey, findings);
  for (const char* fitted : {"sd", "AC"}) {
    if (lacks(fitted)) survey.drawn.erase(fitted);
  }
  // The model's value is wanted in every historical year. The data then bring their own gaps.
  survey.made.resize(model.years());
  std::fill_n(survey.made.begin(), model.nyears, true);
}

}  // namespace

std::string row_of_survey(const mse::SurveyData& survey) {
  const std::optional<SurveyRow> numbered = survey_row(survey.name);
  return numbered && numbered->number > 0 ? fmt::format("Index {}", numbered->number)
                                          : "Survey: " + survey.name;
}

std::vector<int> adopt_real_surveys(const Node& root, const mse::FisheryData& data,
                                    const std::string& file, om::Model& model, Findings& findings) {
  const Node* obs = root.find("obs");
  const Node* named = obs != nullptr ? obs->find("surveys") : nullptr;
  const Node* cpars = root.find("cpars");
  const bool has_arrays = cpars != nullptr && cpars->find("V_survey") != nullptr;
  std::vector<int> positions;
  for (const mse::SurveyData& real : data.surveys) {
    Node unstated{.type = Node::Type::map, .name = real.name};
    unstated.place = {file, 0, row_of_survey(real)};
    std::ranges::replace_if(
        unstated.name, [](char c) { return c == ' ' || c == '-' || c == '.'; }, '_');
    auto survey = std::ranges::find(model.surveys, row_key(real.name),
                                    [](const om::Survey& each) { return row_key(each.name); });
    const Node* stated =
        survey != model.surveys.end() && named != nullptr ? named->find(survey->name) : nullptr;
    if (stated == nullptr) {
      stated = &unstated;
      survey = model.surveys.insert(model.surveys.end(), read_survey(unstated, model, findings));
    }
    positions.push_back(static_cast<int>(survey - model.surveys.begin()));
    take_real_keys(*stated, has_arrays && stated != &unstated, real, unstated.place, model, *survey,
                   findings);
    if (stated->find("years") == nullptr)
      caution_on_lapsed_survey(real, data.first_year, unstated.place, model, findings);
  }
  return positions;
}

}  // namespace seamark::input
