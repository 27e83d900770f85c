// Resolves a study's bases, models and overrides into one complete tree for each model.
#pragma once

#include <string>
#include <vector>

#include "input/study/files.hpp"
#include "input/study/sets/model_plans.hpp"

namespace seamark::input {

struct ModelTree {
  ModelPlan plan;
  Node keys;          ///< The model keys, resolved.
  Findings findings;  ///< About this model alone.
};

struct StudyTrees {
  Node shared;                    ///< The study's own keys, without `base`, `models` and `grid`.
  std::vector<ModelTree> models;  ///< At least one.
  bool is_set = false;
};

/// `root` was read from the file `name`. Throws an InputError if the models cannot be made out.
[[nodiscard]] StudyTrees resolve_study(Node root, const std::string& name,
                                       const std::vector<std::string>& overrides, Files& files,
                                       Findings& findings);

/// A study that resolves to these same trees, and needs no base file.
[[nodiscard]] Node self_contained(const StudyTrees& trees);

}  // namespace seamark::input
