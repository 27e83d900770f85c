// Faults in the typing of YAML that its parser would misread, report obscurely, or find too late.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark {

/// Throws an InputError if the text has too many values, runaway brackets, or tabs or no-break
/// spaces where YAML needs plain spaces.
void check_yaml_text(std::string_view text, const Place& origin);

/// Throws an InputError if a list or map seems to hold a number with a comma in it, as [0,15, 0,2]
/// does. `glued` has the positions of the entries that follow a digit and a comma with no space.
void check_glued_numbers(const Node& parent, const std::vector<std::size_t>& glued,
                         Findings& findings);

}  // namespace seamark
