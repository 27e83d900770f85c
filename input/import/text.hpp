// Cells as numbers, and numbers and users' text as YAML.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/workbook/workbook.hpp"

namespace seamark::importer {

using Cell = WorkbookCell;
using Numbers = std::vector<double>;

/// Whether a cell is empty or spells a missing value, such as NA.
[[nodiscard]] bool is_blank(const Cell& cell);
/// A cell's number, even if it is stored as text.
[[nodiscard]] std::optional<double> number_in(const Cell& cell);
/// Whether a cell was meant as a value but cannot be read: #REF!, "0.1-0.2" or "1,000".
[[nodiscard]] bool is_garbled(const Cell& cell);
/// What a cell shows, on one line.
[[nodiscard]] std::string shown(const Cell& cell);
/// Such as "B7", from a row and a column that are counted from 0.
[[nodiscard]] std::string cell_name(int row, int column);

/// The text on one line, with single spaces in place of control characters.
[[nodiscard]] std::string one_line(std::string_view text);
[[nodiscard]] std::string yaml_text(std::string_view text);
[[nodiscard]] std::string yaml_number(double number);
/// To this many significant digits.
[[nodiscard]] double rounded(double number, int digits);
[[nodiscard]] std::string yaml_list(const Numbers& numbers);
/// The text in lines of up to 100 characters: the first starts with `lead`, the rest with `indent`.
[[nodiscard]] std::string filled(const std::string& lead, const std::string& indent,
                                 std::string_view text);

}  // namespace seamark::importer
