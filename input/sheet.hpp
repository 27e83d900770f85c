// The one layer that turns a file into a grid of cells, and cells into numbers.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"

namespace seamark::input {

struct SheetRow {
  int line = 0;                    ///< Where it starts, counted from 1.
  std::vector<std::string> cells;  ///< Without the spaces round them. The last is never empty.

  /// Columns count from 0. Those past the end are empty.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

struct Sheet {
  std::string file;            ///< As messages name it.
  std::vector<SheetRow> rows;  ///< Without the empty ones.

  /// "file:line: label, column 3", where columns are shown counted from 1.
  [[nodiscard]] Place place(const SheetRow& row, std::size_t column, std::string_view label) const;
};

/// Reads comma-separated text, quoted as in RFC 4180. Throws InputError if it is not that.
[[nodiscard]] Sheet parse_sheet(std::string_view bytes, const std::string& file);
[[nodiscard]] Sheet read_sheet(const std::filesystem::path& path);

/// A cell's number, NaN if it is missing, or nothing if it is other text. It may be infinite.
[[nodiscard]] std::optional<double> cell_number(std::string_view cell);

/// A number as files and flags write it, with a decimal point. NaN is not one, but infinity is.
[[nodiscard]] std::optional<double> plain_number(std::string_view text);

/// The form in which names are compared: lower case, with one space between words.
[[nodiscard]] std::string folded_name(std::string_view name);

/// A cell's text in quotes for a message, cut short if it is long.
[[nodiscard]] std::string quoted_cell(std::string_view cell);

}  // namespace seamark::input
