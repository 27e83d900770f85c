// The observed catches and surveys of a folder of Lowestoft tables.
#pragma once

#include "input/import/lowestoft/tables.hpp"

namespace seamark::importer {

/// Sets the assessment's data and its surveys. A survey by age becomes one index of its total.
void take_lowestoft_data(const AgeTables& tables, Assessment& made);

}  // namespace seamark::importer
