// `models` and `grid`: which operating models a study has, and what each one changes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "results/store/layout.hpp"

namespace seamark::input {

struct ModelPlan {
  results::ModelRecord record;  ///< Its weight is not yet scaled.
  Place place;
  /// What `--set models.X` may call it, besides its name: its entry's name and position.
  std::vector<std::string> aliases;
  Node entry;                 ///< Its entry in `models`, if any.
  std::vector<Node> changes;  ///< Its overrides, then those of its level of each factor.
};

/// Whether this top-level key belongs to an operating model, and not to the study as a whole.
[[nodiscard]] bool is_model_key(std::string_view name);
/// The map with its model keys alone.
[[nodiscard]] Node model_part(Node map);

/// Empty for a study of one model. Throws an InputError that holds all the faults.
[[nodiscard]] std::vector<ModelPlan> plan_models(const Node& root);

}  // namespace seamark::input
