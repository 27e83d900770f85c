// YAML to a tree of nodes, and back.
#pragma once

#include <string>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark {

/// Parses one document that starts at `origin`: line 1 of a file, or line 0 for text that has no
/// lines to cite. Repeated keys go to
/// `findings`. Bad syntax, and a tree too deep or too large, throw an InputError.
[[nodiscard]] Node parse_yaml(const std::string& text, const Place& origin, Findings& findings);

/// Text that parses to the same tree. Numbers keep their spelling.
[[nodiscard]] std::string emit_yaml(const Node& root);

}  // namespace seamark
