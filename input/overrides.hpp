// `--set path.to.key=value`, applied to a study's tree before it is validated.
#pragma once

#include <string>
#include <string_view>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

/// The Place::file of whatever an override sets.
inline constexpr std::string_view kOverrideFlag = "--set";

/// The value is YAML, and `null` removes the key. A list's entry is picked by its name or its
/// position from 1; the position after the last adds an entry. A fault leaves the tree as it was.
void apply_override(Node& root, const std::string& assignment, Findings& findings);

/// Whether the assignment is to this top-level key, or to something below it.
[[nodiscard]] bool sets_key(std::string_view assignment, std::string_view key);

}  // namespace seamark::input
