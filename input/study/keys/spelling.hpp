// Study keys typed in another letter case, or with stray spaces.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

/// Renames, with a warning, each key of a study or its sections that can only mean one known key.
void mend_key_spellings(Node& study, Findings& findings);

}  // namespace seamark::input
