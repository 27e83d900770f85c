// Picks the rows of a table that the user asked for, and finds the samples that a table mixes.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

/// Whether a cell is the text, the number or the year that was asked for, or lies in a range of
/// numbers such as "1990..2005". Every cell matches "*".
[[nodiscard]] bool cell_matches(std::string_view cell, std::string_view wanted);

/// The different values in a column, in the order that they first appear. Letter case is no
/// difference.
[[nodiscard]] std::vector<std::string> distinct_cells(std::span<const SheetRow> rows,
                                                      std::size_t column);

/// "'a', 'b', 'c'", cut short if there are many.
[[nodiscard]] std::string quoted_cells(std::span<const std::string> cells);

/// The refusal of a table in which several columns could have a role.
[[nodiscard]] InputError several_columns(const Sheet& sheet, const TableChoices& choices,
                                         std::string_view role, std::span<const std::string> names);

/// Keeps the first row, and those below it that match one of the values in this column. Throws
/// InputError if a value matches no row.
void keep_matching_rows(Sheet& sheet, std::size_t column, const std::vector<std::string>& values);

/// Copies a label down the empty cells below it, as merged cells and pivot tables imply.
void fill_labels_down(Sheet& sheet, std::size_t column);

inline constexpr std::string_view kPartsOfYear =
    "date|day|week|month|quarter|season|haul|trip|tow|set";

enum class Grouping {
  none,
  sample,  ///< The column names a place, a fleet or a sample.
  stock    ///< It names a stock or a species.
};

[[nodiscard]] Grouping grouping_of(std::string_view column_name);

}  // namespace seamark::input
