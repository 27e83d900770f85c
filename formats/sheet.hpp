// A grid of cells, each of which knows its place in the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"

namespace seamark {

struct SheetRow {
  int line = 0;                    ///< Where it starts, counted from 1.
  std::vector<std::string> cells;  ///< Without the spaces round them. The last is never empty.
  std::uint32_t commas = 0;        ///< How many separated its cells, empty ones included.
  std::uint32_t source = 0;  ///< In a turned or stacked sheet, the column of the file that it was.

  /// Columns count from 0. Those past the end are empty.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

struct Sheet {
  std::string file;            ///< As messages name it.
  std::vector<SheetRow> rows;  ///< Without the empty ones.
  Problems notices{};          ///< What was assumed or passed over. Readers show these.
  std::vector<std::size_t> dropped_columns{};  ///< Their places in the file, rising.
  std::vector<std::size_t> hidden_columns{};   ///< The same, of those that a workbook hides.
  std::string other_sheets{};  ///< How to read another sheet, to end a message. It may be empty.
  /// If the file's columns were turned into these rows: the line from which each cell came.
  std::vector<int> source_lines{};
  bool is_trimmed = false;  ///< Whether only its table is left.
  bool is_stacked = false;  ///< Whether each row was one cell of a wider table.

  /// A column's place in the file.
  [[nodiscard]] std::size_t file_column(std::size_t column) const;

  /// "file:line: label, column 3", where columns are shown counted from 1.
  [[nodiscard]] Place place(const SheetRow& row, std::size_t column, std::string_view label) const;
};

/// The sheet with its columns as rows. Places still point into the file.
[[nodiscard]] Sheet turned(const Sheet& sheet);

/// Drops the empty cells that end each row, and then the rows without cells.
void drop_empty_rows(Sheet& sheet);

}  // namespace seamark
