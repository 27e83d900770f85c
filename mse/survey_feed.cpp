#include "mse/survey_feed.hpp"

#include "obs/survey_reference.hpp"

namespace seamark::mse {
namespace {

static_assert(static_cast<int>(om::Survey::Of::total) == SEAMARK_OF_TOTAL &&
              static_cast<int>(om::Survey::Of::spawning) == SEAMARK_OF_SPAWNING &&
              static_cast<int>(om::Survey::Of::vulnerable) == SEAMARK_OF_VULNERABLE);

seamark_survey as_shown(const obs::Survey& survey, int rows) {
  const om::Survey& specified = survey.specified();
  const std::vector<double>& selectivity = survey.last_selectivity();
  return {.size = sizeof(seamark_survey),
          .of = static_cast<std::int32_t>(specified.of),
          .in_numbers = specified.in_numbers ? 1 : 0,
          .timing = specified.timing,
          .name = specified.name.c_str(),
          .index = {survey.values().data(), rows, 1, nullptr},
          .selectivity = {selectivity.data(), 1, static_cast<int>(selectivity.size()), nullptr}};
}

}  // namespace

SurveyFeed::SurveyFeed(Simulation& simulation, const Procedure& procedure)
    : simulation_(simulation), items_(procedure.items()) {
  for (obs::Survey& survey : simulation.surveys) {
    if (survey.specified().name != procedure.survey) continue;
    chosen_ = &survey;
    index_ = index_item(*procedure.declared).value_or(SEAMARK_INDEX);
    if ((items_ & SEAMARK_BIT(SEAMARK_IREF)) == 0) continue;
    reference_ = obs::survey_reference(survey, simulation.history_end, simulation.references);
  }
}

void SurveyFeed::show(seamark_data& data, std::span<seamark_table> tables) {
  if ((items_ & SEAMARK_SURVEYS) != 0) {
    list_.surveys.clear();
    for (const obs::Survey& survey : simulation_.surveys)
      list_.surveys.push_back(as_shown(survey, data.years));
    list_.attach_to(data);
  }
  if (chosen_ == nullptr) return;
  const std::span<const double> values = std::span(chosen_->values()).first(data.years);
  if (index_ == SEAMARK_CPUE) {
    cpue_ = survey_as_cpue(values, data.areas);
    tables[index_] = {cpue_.data(), data.years, data.areas, nullptr};
  } else {
    tables[index_] = {values.data(), data.years, 1, nullptr};
  }
  if (reference_) tables[SEAMARK_IREF] = {&*reference_, 1, 1, nullptr};
}

}  // namespace seamark::mse
