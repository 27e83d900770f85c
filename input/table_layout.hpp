// Finds a table among the titles, notes and empty columns that people put round it.
#pragma once

#include "input/sheet.hpp"

namespace seamark::input {

/// Leaves the row that names the columns first, and only rows of values below it. What is passed
/// over is noted in the sheet's notices.
[[nodiscard]] Sheet trimmed_to_table(Sheet sheet);

/// For a data file: drops the empty columns up to the end of its row `Year`. Further right, an
/// empty column may be a missing age or length.
[[nodiscard]] Sheet trimmed_to_named_rows(Sheet sheet);

}  // namespace seamark::input
