// Reads users' own `metrics` and `objectives`, and checks them against what a run stores.
#pragma once

#include <string>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "results/scoring/objectives.hpp"

namespace seamark::input {

/// From the top level of a study.
[[nodiscard]] results::Criteria read_criteria(const Node& root, const results::Layout& layout,
                                              Findings& findings);

/// Those of a stored study, which messages call `label`, changed by `file` (unless that is empty)
/// and then by the overrides. Throws InputError.
[[nodiscard]] results::Criteria read_stored_criteria(const std::string& study_text,
                                                     const std::string& label,
                                                     const results::Layout& layout,
                                                     const std::string& file,
                                                     const std::vector<std::string>& overrides);

/// The name of an entry of either key: its `name`, or else its key in a map, or else its `metric`.
[[nodiscard]] std::string criterion_name(const Node& entry);

}  // namespace seamark::input
