// The one layer that turns a file into a grid of cells.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "input/cell_text.hpp"
#include "input/table_choices.hpp"

namespace seamark::input {

struct SheetRow {
  int line = 0;                    ///< Where it starts, counted from 1.
  std::vector<std::string> cells;  ///< Without the spaces round them. The last is never empty.
  std::size_t commas = 0;          ///< How many separated its cells, empty ones included.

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

  /// "file:line: label, column 3", where columns are shown counted from 1.
  [[nodiscard]] Place place(const SheetRow& row, std::size_t column, std::string_view label) const;
};

/// Reads delimited text or a workbook, as docs/input-files.md describes. Numbers come out with a
/// decimal point and no separators. Throws InputError.
[[nodiscard]] Sheet parse_sheet(std::string_view bytes, const std::string& file,
                                const TableChoices& choices = {});
[[nodiscard]] Sheet read_sheet(const std::filesystem::path& path, const TableChoices& choices = {});

/// Drops the empty cells that end each row, and then the rows without cells.
void drop_empty_rows(Sheet& sheet);

}  // namespace seamark::input
