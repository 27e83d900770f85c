// The shapes in which R and Python write a study, turned into those that the readers take.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

/// Makes a list of a lone entry, or of a data frame, which R writes as a map of columns.
void make_list_of_entries(Node* node);

/// Does that for each key of a study that takes a list, and makes a map of R's empty list() for
/// each that takes a map. What has no such reading is left for the readers to refuse.
void regularise_study(Node& study);

/// Removes each key whose value is null, ~ or NA, as one that is not given. NA gets a warning,
/// because a calculation that failed gives it too.
void drop_omitted_keys(Node& node, Findings& findings);

}  // namespace seamark::input
