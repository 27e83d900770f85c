#include "jobs/results/scores.hpp"

#include "jobs/study/model_choice.hpp"

namespace seamark::jobs {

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
