#include "jobs/study/model_choice.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"

namespace seamark::jobs {
namespace {

std::string model_names_of(const std::vector<results::ModelRecord>& models) {
  std::string names;
  for (const results::ModelRecord& model : models)
    names += (names.empty() ? "" : ", ") + model.name;
  return names;
}

}  // namespace

void require_models(const std::vector<results::ModelRecord>& models, const std::string& option) {
  if (!models.empty()) return;
  throw InputError({option}, "needs a study with `models` or `grid`; this has one operating model");
}

std::size_t chosen_model(const std::vector<results::ModelRecord>& models, const std::string& name) {
  require_models(models, "--model");
  for (std::size_t m = 0; m < models.size(); ++m) {
    if (models[m].name == name) return m;
  }
  throw InputError({"--model"}, fmt::format("there is no model '{}'; the study has {}", name,
                                            model_names_of(models)));
}

std::size_t chosen_model(const mse::Study& study, const std::string& name) {
  std::vector<results::ModelRecord> models;
  models.reserve(study.set.size());
  for (const mse::SetMember& member : study.set) models.push_back(member.record);
  return chosen_model(models, name);
}

results::Pool chosen_pool(const std::vector<results::ModelRecord>& models,
                          const std::string& name) {
  results::Pool pool(models);
  if (!name.empty()) return pool.only(chosen_model(models, name));
  if (pool.has_weight()) return pool;
  throw InputError({"--model"},
                   "is needed, because robustness tests are never pooled; the study has " +
                       model_names_of(models));
}

}  // namespace seamark::jobs
