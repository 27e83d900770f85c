#include "formats/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace seamark {

std::size_t Sheet::file_column(std::size_t column) const {
  for (const std::size_t dropped : dropped_columns) column += dropped <= column ? 1 : 0;
  return column;
}

Place Sheet::place(const SheetRow& row, std::size_t column, std::string_view label) const {
  column = is_stacked ? row.source : file_column(column);
  if (source_lines.empty())
    return {file, row.line, fmt::format("{}, column {}", label, column + 1)};
  return {file, source_lines[std::min(column, source_lines.size() - 1)],
          fmt::format("{}, column {}", label, row.source + 1)};
}

Sheet turned(const Sheet& sheet) {
  Sheet result{sheet.file, {}, sheet.notices};
  result.other_sheets = sheet.other_sheets;
  std::size_t width = 0;
  for (const SheetRow& row : sheet.rows) {
    width = std::max(width, row.cells.size());
    result.source_lines.push_back(row.line);
  }
  for (std::size_t column = 0; column < width; ++column) {
    SheetRow& added = result.rows.emplace_back(SheetRow{sheet.rows.front().line, {}});
    added.source = static_cast<std::uint32_t>(sheet.file_column(column));
    added.cells.reserve(sheet.rows.size());
    for (const SheetRow& row : sheet.rows) added.cells.emplace_back(row.cell(column));
  }
  drop_empty_rows(result);
  return result;
}

void drop_empty_rows(Sheet& sheet) {
  for (SheetRow& row : sheet.rows) {
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  }
  std::erase_if(sheet.rows, [](const SheetRow& row) { return row.cells.empty(); });
}

}  // namespace seamark
