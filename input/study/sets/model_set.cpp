#include "input/study/sets/model_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <map>

#include "mse/host/survey_choice.hpp"

namespace seamark::input {
namespace {

void gather_problems(const StudyTrees& trees, Problems Findings::*kind, Problems& gathered) {
  Problems distinct;
  std::map<std::string, std::vector<std::string>> models_with;
  for (const ModelTree& model : trees.models) {
    for (const Problem& problem : model.findings.*kind) {
      std::vector<std::string>& names = models_with[to_string(problem)];
      const std::string& name = model.plan.record.name;
      if (names.empty()) distinct.push_back(problem);
      if (names.empty() || names.back() != name) names.push_back(name);
    }
  }
  for (Problem& problem : distinct) {
    const std::vector<std::string>& names = models_with[to_string(problem)];
    const std::string& key = problem.place.key;
    const bool of_study = names.size() == trees.models.size() && !key.empty() &&
                          !is_model_key(key.substr(0, key.find('.')));
    if (trees.is_set && !of_study) problem.cause += mse::in_models(names, trees.models.size());
    gathered.push_back(std::move(problem));
  }
}

std::array<std::string, 4> shape_in_words(const om::Model& model) {
  std::vector<std::string> fleets;
  fleets.reserve(model.fleets.size());
  for (const om::Fleet& fleet : model.fleets) fleets.push_back(fleet.name);
  return {fmt::format("a history from {} to {}", model.calendar_year(0), model.current_year),
          fmt::format("{} area{}", model.areas, model.areas == 1 ? "" : "s"),
          model.sexes == 1 ? "one sex" : "two sexes",
          fmt::format("the fleets [{}]", fmt::join(fleets, ", "))};
}

void check_shared_surveys(const mse::SetMember& member, const mse::SetMember& first,
                          const Place& place, Findings& findings) {
  const std::vector<std::string> found = mse::survey_names(member.model);
  const std::vector<std::string> wanted = mse::survey_names(first.model);
  if (found == wanted) return;
  findings.error(place,
                 fmt::format("model {} has the surveys [{}], but model {} has [{}]; the "
                             "models of a study must name the same surveys in the same order",
                             member.record.name, fmt::join(found, ", "), first.record.name,
                             fmt::join(wanted, ", ")));
}

}  // namespace

void gather_findings(const StudyTrees& trees, Findings& findings) {
  gather_problems(trees, &Findings::errors, findings.errors);
  gather_problems(trees, &Findings::warnings, findings.warnings);
}

void scale_weights(std::vector<mse::SetMember>& set) {
  double sum = 0.0;
  for (const mse::SetMember& member : set) sum += member.record.weight;
  for (mse::SetMember& member : set) {
    if (!member.record.robustness) member.record.weight /= sum;
  }
}

void check_shared_shape(const StudyTrees& trees, const std::vector<mse::SetMember>& set,
                        Findings& findings) {
  const mse::SetMember* first = nullptr;
  for (std::size_t m = 0; m < set.size(); ++m) {
    if (!trees.models[m].findings.errors.empty()) continue;
    if (first == nullptr) first = &set[m];
    check_shared_surveys(set[m], *first, trees.models[m].plan.place, findings);
    const auto wanted = shape_in_words(first->model);
    const auto found = shape_in_words(set[m].model);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (found[i] == wanted[i]) continue;
      findings.error(trees.models[m].plan.place,
                     fmt::format("model {} has {}, but model {} has {}; the models of a study "
                                 "must share their years, areas, sexes and fleets",
                                 set[m].record.name, found[i], first->record.name, wanted[i]));
    }
  }
}

}  // namespace seamark::input
