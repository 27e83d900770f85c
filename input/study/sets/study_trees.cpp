#include "input/study/sets/study_trees.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "core/names.hpp"
#include "input/overrides.hpp"
#include "input/study/keys/given_keys.hpp"
#include "input/study/keys/written_forms.hpp"
#include "input/study/sets/bases.hpp"
#include "input/study/sets/set_size.hpp"

namespace seamark::input {
namespace {

/// An override of a model key, for the models called `target`, or for all if that is empty.
struct ModelOverride {
  std::string target;
  std::string assignment;
};

std::optional<ModelOverride> as_model_override(const std::string& assignment) {
  const auto is_of_model = [&](std::size_t from) {
    return is_model_key(assignment.substr(from, assignment.find_first_of(".=", from) - from));
  };
  if (is_of_model(0)) return ModelOverride{"", assignment};
  constexpr std::string_view kPrefix = "models.";
  if (!assignment.starts_with(kPrefix)) return std::nullopt;
  for (std::size_t dot = assignment.find('.', kPrefix.size() + 1); dot < assignment.find('=');
       dot = assignment.find('.', dot + 1)) {
    if (!is_of_model(dot + 1)) continue;
    return ModelOverride{assignment.substr(kPrefix.size(), dot - kPrefix.size()),
                         assignment.substr(dot + 1)};
  }
  return std::nullopt;
}

/// Removing a key is a fault only if none of the models has it.
void apply_to_models(const ModelOverride& change, StudyTrees& trees, Findings& findings) {
  std::vector<std::string> names;
  std::vector<std::pair<ModelTree*, Findings>> outcomes;
  SetSize size(trees.models.size());
  for (ModelTree& model : trees.models) {
    const std::vector<std::string>& aliases = model.plan.aliases;
    names.push_back(model.plan.record.name);
    if (change.target.empty() || change.target == names.back() ||
        std::count(aliases.begin(), aliases.end(), change.target) > 0) {
      apply_override(model.keys, change.assignment,
                     outcomes.emplace_back(&model, Findings{}).second);
    }
    size.add(model.keys, {std::string(kOverrideFlag)});
  }
  if (outcomes.empty()) {
    findings.error({std::string(kOverrideFlag), 0, "models." + change.target},
                   "the study has no such model" + did_you_mean(change.target, names));
  }
  const auto worked = [](const auto& outcome) { return outcome.second.errors.empty(); };
  if (change.assignment.ends_with("=null") &&
      std::any_of(outcomes.begin(), outcomes.end(), worked)) {
    return;
  }
  for (const auto& [model, found] : outcomes) {
    Problems& errors = model->findings.errors;
    errors.insert(errors.end(), found.errors.begin(), found.errors.end());
  }
}

/// Says what a model's base files hold that the model does not get as it is written there.
void review_model_bases(const Layers& bases, const Node& shared, Findings& findings) {
  for (const Node& base : bases) {
    for (const char* key : {"models", "grid"}) {
      if (const Node* set = base.find(key)) {
        throw InputError(set->place,
                         "the base of a model must be a single model, but this file has several");
      }
    }
    for (const char* key :
         {"proyears", "interval", "data", "interim", "pstar", "reps", "weight_unit"}) {
      if (const Node* node = base.find(key); node != nullptr && shared.find(key) == nullptr) {
        findings.warn(node->place,
                      "is not taken from a model's base, so the default is used; "
                      "set it in the study itself");
      }
    }
  }
}

/// A base that is a whole model may be expected to replace the study's base, not to add to it.
void warn_of_inherited_keys(const Layers& bases, const Layers& beneath, ModelTree& model) {
  const auto holds = [](const Layers& layers, const Node& key) {
    return std::any_of(layers.begin(), layers.end(),
                       [&](const Node& layer) { return layer.place.file == key.place.file; });
  };
  const auto is_whole = [](const Node& layer) {
    const Node* stock = layer.find("stock");
    return stock != nullptr && stock->find("maxage") != nullptr;
  };
  if (std::none_of(bases.begin(), bases.end(), is_whole)) return;
  for (const Node& section : model.keys.children) {
    for (const Node& key : section.children) {
      if (!holds(beneath, key) || holds(bases, key)) continue;
      model.findings.warn(key.place, "applies too, since the model's own base does not set it");
    }
  }
}

/// From lowest to highest: the bases of the file that lists the models, the model's own bases,
/// that file and those built on it, and the model's overrides. Gives the changes that `cpars`
/// hides.
std::vector<HiddenChange> resolve_model(const Layers& study, const Layers& bases,
                                        ModelTree& model) {
  const auto lister = std::find_if(study.begin(), study.end(), [&](const Node& layer) {
    return layer.place.file == model.plan.entry.place.file;
  });
  const auto split = lister == study.end() ? lister - 1 : lister;
  const Layers beneath(study.begin(), split);
  Layers layers = beneath;
  for (const Node& base : bases) layers.push_back(model_part(base));
  layers.insert(layers.end(), split, study.end());
  layers.insert(layers.end(), model.plan.changes.begin(), model.plan.changes.end());
  model.keys = flatten(layers, model.findings);
  warn_of_inherited_keys(bases, beneath, model);
  return hidden_changes(layers);
}

/// It comes last, because a later file or an override may remove the entry of `cpars`.
void warn_of_hidden_changes(const std::vector<HiddenChange>& changes, ModelTree& model) {
  const Node* cpars = model.keys.find("cpars");
  for (const HiddenChange& change : changes) {
    if (cpars == nullptr || cpars->find(change.given) == nullptr) continue;
    model.findings.warnings.push_back(change.warning);
  }
}

Node text_entry(const std::string& name, const std::string& text, bool quoted) {
  return {.type = Node::Type::scalar, .text = text, .quoted = quoted, .name = name};
}

}  // namespace

StudyTrees resolve_study(Node root, const std::string& name,
                         const std::vector<std::string>& overrides, Files& files,
                         Findings& findings) {
  for (const std::string& assignment : overrides) {
    if (sets_key(assignment, "base")) apply_override(root, assignment, findings);
  }
  regularise_study(root);
  Layers shared = read_bases(root, name, files, findings);
  root.erase("base");
  shared.push_back(std::move(root));
  Layers of_models;
  for (Node& layer : shared) {
    of_models.push_back(model_part(layer));
    std::erase_if(layer.children, [](const Node& key) { return is_model_key(key.name); });
  }
  StudyTrees trees{.shared = flatten(shared, findings)};
  for (const std::string& assignment : overrides) {
    if (sets_key(assignment, "base") || as_model_override(assignment)) continue;
    apply_override(trees.shared, assignment, findings);
    regularise_study(trees.shared);
  }

  std::erase_if(trees.shared.children, [](const Node& key) {
    return key.omitted && (key.name == "models" || key.name == "grid");
  });
  std::vector<ModelPlan> plans = plan_models(trees.shared);
  trees.shared.erase("models");
  trees.shared.erase("grid");
  drop_omitted_keys(trees.shared, findings);
  trees.is_set = !plans.empty();
  if (!trees.is_set) plans.emplace_back();
  std::vector<std::vector<HiddenChange>> hidden;
  ParsedBases parsed;
  SetSize size(plans.size());
  for (ModelPlan& plan : plans) {
    ModelTree& model = trees.models.emplace_back(ModelTree{.plan = std::move(plan)});
    const Layers bases = read_bases(model.plan.entry, name, files, model.findings, &parsed);
    review_model_bases(bases, trees.shared, model.findings);
    hidden.push_back(resolve_model(of_models, bases, model));
    size.add(model.keys, trees.shared.place);
  }
  for (const std::string& assignment : overrides) {
    if (const auto change = as_model_override(assignment))
      apply_to_models(*change, trees, findings);
  }
  for (std::size_t m = 0; m < hidden.size(); ++m) {
    ModelTree& model = trees.models[m];
    regularise_study(model.keys);
    drop_omitted_keys(model.keys, model.findings);
    warn_of_hidden_changes(hidden[m], model);
  }
  return trees;
}

Node self_contained(const StudyTrees& trees) {
  Node root = trees.shared;
  if (!trees.is_set) {
    root.append(trees.models.front().keys);
    return root;
  }
  Node list{.type = Node::Type::list, .name = "models"};
  for (const ModelTree& model : trees.models) {
    const results::ModelRecord& record = model.plan.record;
    Node& entry = list.children.emplace_back(Node{.type = Node::Type::map});
    entry.children = {text_entry("name", record.name, true),
                      record.robustness
                          ? text_entry("robustness", "true", false)
                          : text_entry("weight", fmt::to_string(record.weight), false)};
    if (!record.why.empty()) entry.children.push_back(text_entry("why", record.why, true));
    entry.append(model.keys);
  }
  root.children.push_back(std::move(list));
  return root;
}

}  // namespace seamark::input
