// Tables as aligned text, CSV or JSON.
#pragma once

#include <string>
#include <vector>

#include "core/table.hpp"

namespace seamark {

enum class Format { table, csv, json };

/// As an aligned table shows it.
[[nodiscard]] std::string cell_as_text(const Cell& cell);

/// Text rounds numbers to six digits. CSV and JSON, which is a list with an object for each row,
/// give the digits needed to read the same number back.
[[nodiscard]] std::string render(const Table& table, Format format);

}  // namespace seamark
