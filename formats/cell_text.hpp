// What the text of one cell means: a number, a missing value, a year or a name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace seamark {

/// The text without the spaces round it, no-break and zero-width ones included.
[[nodiscard]] std::string_view without_padding(std::string_view text);

/// A cell's number, NaN if it is missing, or nothing if it is other text. It may be infinite.
[[nodiscard]] std::optional<double> cell_number(std::string_view cell);
/// Whether cell_number() takes the cell for a missing value.
[[nodiscard]] bool is_missing_cell(std::string_view cell);

/// Whether the cell is only a dash, which is read as missing.
[[nodiscard]] bool is_dash(std::string_view cell);

/// What stands in a workbook's cell for a formula whose value is unknown.
inline constexpr std::string_view kUnsavedFormula = "a formula with no saved value";
inline constexpr std::string_view kUncalculatedFormula = "a formula that was never calculated";

/// Whether the cell holds such a formula, or a spreadsheet's error such as #REF!.
[[nodiscard]] bool is_failed_cell(std::string_view cell);

/// How to mend a cell that holds such a formula, to end a message. Empty for any other.
[[nodiscard]] std::string cell_remedy(std::string_view cell);

/// 2011 for a season written 2011-12, 2011/12 or 2011-2012. Nothing for any other text.
[[nodiscard]] std::optional<int> season_year(std::string_view cell);

/// As cell_number(), where a season counts as the year in which it starts.
[[nodiscard]] std::optional<double> cell_year(std::string_view cell);

/// A number as files and flags write it, with a decimal point. NaN is not one, but infinity is.
[[nodiscard]] std::optional<double> plain_number(std::string_view text);

/// The form in which names are compared: lower case, with one space between words.
[[nodiscard]] std::string folded_name(std::string_view name);

/// A cell's text in quotes for a message, cut short if it is long.
[[nodiscard]] std::string quoted_cell(std::string_view cell);

}  // namespace seamark
