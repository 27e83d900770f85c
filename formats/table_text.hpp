// Tables as aligned text, CSV or JSON.
#pragma once

#include <string>
#include <vector>

#include "core/table.hpp"

namespace seamark {

enum class Format { table, csv, json };

/// Text rounds numbers to six digits. CSV and JSON, which is a list with an object for each row,
/// give the digits needed to read the same number back.
[[nodiscard]] std::string render(const Table& table, Format format);

/// One line of CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe.
[[nodiscard]] std::string csv_line(const std::vector<Cell>& cells);

}  // namespace seamark
