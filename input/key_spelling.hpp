// Study keys typed in another letter case, or with stray spaces.
#pragma once

#include "input/findings.hpp"
#include "input/node.hpp"

namespace seamark::input {

/// Renames, with a warning, each key of a study or its sections that can only mean one known key.
void mend_key_spellings(Node& study, Findings& findings);

}  // namespace seamark::input
