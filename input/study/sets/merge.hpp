// Lays one study tree over another.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

/// Maps merge key by key, lists and scalars replace, and null removes. A value replaces one of
/// another form whole, with its `why` and `stand_in`. Every part keeps its file and line.
void lay_over(Node& under, const Node& over, Findings& findings);

}  // namespace seamark::input
