// What every imported study needs, and no assessment gives: data to come, and procedures.
#pragma once

#include <string>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// Marks the errors of future data as stand-ins, where the source has not given them.
void add_observation_stand_ins(Assessment& assessment);

/// The section `procedures`: benchmarks, and rules that the data allow.
[[nodiscard]] std::string starting_procedures(const Assessment& assessment);

}  // namespace seamark::importer
