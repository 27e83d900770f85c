// The `limits` of an entry of `procedures`.
#pragma once

#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "mse/study.hpp"

namespace seamark::input {

struct LimitKey {
  std::string name;
  std::string meaning;
  om::Bounds bounds;
  bool whole;
  std::optional<double> (*get)(const mse::Limits& limits);
  void (*set)(mse::Limits& limits, double value);
};

/// Those that take a number, with the bounds that the model's years give them.
[[nodiscard]] std::vector<LimitKey> limit_keys(const om::Model& model);

/// Why the limits cannot all hold, or "".
[[nodiscard]] std::string conflict_in(const mse::Limits& limits);

/// The entry with its limits; or, where they are lists, one entry for each combination.
[[nodiscard]] std::vector<mse::ProcedureEntry> read_limits(const Node& limits,
                                                           const mse::ProcedureEntry& entry,
                                                           const om::Model& model,
                                                           Findings& findings);

}  // namespace seamark::input
