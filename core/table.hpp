// A table of results, before it is written as text, CSV, JSON or part of a page.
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

}  // namespace seamark
