#include "mse/survey_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace seamark::mse {
namespace {

int append_field(results::Layout& layout, results::Field field) {
  layout.fields.push_back(std::move(field));
  return static_cast<int>(layout.fields.size()) - 1;
}

void add_draws_of_survey(Fields& fields, const Study& study, int survey) {
  std::set<std::string> keys;
  for (std::size_t m = 0; m < study.model_count(); ++m) {
    for (const auto& [key, from] : study.model_at(m).surveys.at(survey).drawn) {
      if (from.shape != om::Distribution::Shape::fixed) keys.insert(key);
    }
  }
  const std::string& name = study.model.surveys[survey].name;
  for (const std::string& key : keys) {
    const int field =
        append_field(fields.layout,
                     {.path = fmt::format("/draws/survey_{}_{}", name, key),
                      .meaning = fmt::format("The {} of the survey {}", key, name),
                      .missing = study.set.empty() ? "" : "This simulation's model lacks the key"});
    fields.survey_draws.push_back({field, survey, key});
  }
}

}  // namespace

void add_survey_draws(Fields& fields, const Study& study) {
  for (int s = 0; s < std::ssize(study.model.surveys); ++s) add_draws_of_survey(fields, study, s);
}

std::vector<int> add_survey_series(results::Layout& layout, const Study& study, bool projected) {
  std::vector<int> positions;
  for (const om::Survey& survey : study.model.surveys) {
    results::Field field{
        .path = (projected ? "/projection/surveys/" : "/history/surveys/") + survey.name,
        .per_procedure = projected,
        .axes = {projected ? results::Axis::projection_year : results::Axis::history_year},
        .meaning = "The index observed by the survey " + survey.name,
        .missing = "The survey is not made in that year"};
    if (projected) field.missing += std::string(". Or: ") + results::kNanIfCrashed;
    positions.push_back(append_field(layout, std::move(field)));
  }
  return positions;
}

void store_survey_history(const Simulation& simulation, const Fields& fields,
                          results::Block& block) {
  const om::World& world = *simulation.world;
  for (const SurveyDrawField& draw : fields.survey_draws) {
    block.row(draw.field, 0, simulation.index)[0] =
        obs::draw_survey_key(world.draws, world.model.surveys[draw.survey], draw.key);
  }
  for (std::size_t s = 0; s < simulation.surveys.size(); ++s) {
    std::copy_n(simulation.surveys[s].values().begin(), world.model.nyears,
                block.row(fields.history.surveys[s], 0, simulation.index).begin());
  }
}

void store_survey_projection(const Simulation& simulation, const Fields& fields, int position,
                             results::Block& block) {
  for (std::size_t s = 0; s < simulation.surveys.size(); ++s) {
    const std::vector<double>& values = simulation.surveys[s].values();
    std::copy(values.begin() + simulation.world->model.nyears, values.end(),
              block.row(fields.projection.surveys[s], position, simulation.index).begin());
  }
}

}  // namespace seamark::mse
