// Finds a table among the titles, notes and empty columns that people put round it.
#pragma once

#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

/// Whether the row holds units, such as "(t)", "kg" or a dash for none, and no number.
[[nodiscard]] bool is_units_row(const SheetRow& row);

/// Whether the cell is a year from 1500 to 2200, or such a season. R writes X before a heading.
[[nodiscard]] bool is_calendar_year(std::string_view cell);

/// Leaves the row that names the columns first, and only rows of values below it. A row of units
/// joins the names, and a table whose years run across is turned. What is passed over is noted in
/// the sheet's notices.
[[nodiscard]] Sheet trimmed_to_table(Sheet sheet);

/// For a data file: drops the empty columns up to the end of its row `Year`. Further right, an
/// empty column may be a missing age or length.
[[nodiscard]] Sheet trimmed_to_named_rows(Sheet sheet);

}  // namespace seamark::input
