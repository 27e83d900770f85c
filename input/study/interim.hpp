// A study's `interim`: the landings of the years before the first advice.
#pragma once

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "mse/study.hpp"

namespace seamark::input {

/// Needs the study's years, fleets and procedures.
void read_interim(const Node& map, mse::Study& study, Findings& findings);

}  // namespace seamark::input
