// The `limits` of an entry of `procedures`.
#pragma once

#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// The entry with its limits; or, where they are lists, one entry for each combination.
[[nodiscard]] std::vector<mse::ProcedureEntry> read_limits(const Node& limits,
                                                           const mse::ProcedureEntry& entry,
                                                           const om::Model& model,
                                                           Findings& findings);

}  // namespace seamark::input
