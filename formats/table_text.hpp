// Tables as aligned text, CSV or JSON.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "cli/command.hpp"

namespace seamark::cli {

enum class Format { table, csv, json };

/// Adds --format to a command.
void add_format_option(Command& command, Format& format);

/// A NaN is a value that is not available: "NA" as text, empty in CSV, and null in JSON.
using Cell = std::variant<std::string, double, std::int64_t>;

struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  /// As text, the columns from this one on are aligned right. Numbers always are.
  std::size_t right_aligned_from = SIZE_MAX;
};

/// Text rounds numbers to six digits. CSV and JSON, which is a list with an object for each row,
/// give the digits needed to read the same number back.
[[nodiscard]] std::string render(const Table& table, Format format);

/// One line of CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe.
[[nodiscard]] std::string csv_line(const std::vector<Cell>& cells);

}  // namespace seamark::cli
