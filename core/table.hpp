// A table of results, and its plainest form, CSV.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace seamark {

/// A NaN is a value that is not available: "NA" as text, empty in CSV, and null in JSON.
using Cell = std::variant<std::string, double, std::int64_t>;

struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  /// As text, the columns from this one on are aligned right. Numbers always are.
  std::size_t right_aligned_from = SIZE_MAX;
};

/// One line of CSV, with the digits needed to read each number back. Text that a spreadsheet would
/// take for a formula gets a leading apostrophe.
[[nodiscard]] std::string csv_line(const std::vector<Cell>& cells);

[[nodiscard]] std::string as_csv(const Table& table);

}  // namespace seamark
