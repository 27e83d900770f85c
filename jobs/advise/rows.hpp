// A procedure's answer as rows of a table with the columns mp, quantity and value.
#pragma once

#include <string>

#include "core/table.hpp"
#include "mse/host/advisor.hpp"

namespace seamark::jobs {

/// The advice, under DLMtool's names for its parts, and then the notes.
void add_advice_rows(const std::string& name, const mse::Answer& answer, int areas, Table& table);

}  // namespace seamark::jobs
