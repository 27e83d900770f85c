// Brings a table of lengths, wide or long, to one with a row for each class or animal.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

/// Holds the names of the columns that were stacked, where they are neither years nor sexes.
inline constexpr const char* kStackedColumn = "column";

/// As the column of counts, it says that each row is one animal.
inline constexpr const char* kOneEach = "none";
inline constexpr std::string_view kLowerEdgeWords = "lower|low|min|from|start";

/// "male", "female", "combined" or "unsexed", or "" if the text is none of them.
[[nodiscard]] std::string sex_named(std::string_view text);
/// The same, of one of the words in a column's name.
[[nodiscard]] std::string sex_in_heading(std::string_view name);

/// Columns for years, sexes, samples or classes are stacked, and their names go into columns of
/// their own. The column of counts, if there is one, is added to `choices`. Throws InputError.
[[nodiscard]] Sheet as_long_lengths(Sheet sheet, TableChoices& choices);

/// Whether the column holds three or more labels of classes that only rise, or only fall.
[[nodiscard]] bool lists_classes(std::span<const SheetRow> rows, std::size_t column);

/// Each cell of the `stacked` columns gets a row, after the cells of the `kept` ones. If
/// `are_classes`, the stacked columns' names are lengths. `role` names the column of their cells.
[[nodiscard]] Sheet stack_columns(const Sheet& wide, const std::vector<std::size_t>& kept,
                                  const std::vector<std::size_t>& stacked, const std::string& role,
                                  bool are_classes);

/// The label in a heading such as "20", "X20", "L_20" or "20-25", or "".
[[nodiscard]] std::string class_in_heading(std::string_view name);

}  // namespace seamark::input
