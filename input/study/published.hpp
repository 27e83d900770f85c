// Reads the `published` section of a study.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "om/model/model.hpp"

namespace seamark::input {

/// Sets Model::published. The model's years must have been read.
void read_published(const Node& section, om::Model& model, Findings& findings);

}  // namespace seamark::input
