#include "input/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/sheet_sources.hpp"
#include "input/text_file.hpp"
#include "input/workbook.hpp"

namespace seamark::input {

Place Sheet::place(const SheetRow& row, std::size_t column, std::string_view label) const {
  for (const std::size_t dropped : dropped_columns) column += dropped <= column ? 1 : 0;
  return {file, row.line, fmt::format("{}, column {}", label, column + 1)};
}

void drop_empty_rows(Sheet& sheet) {
  for (SheetRow& row : sheet.rows) {
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  }
  std::erase_if(sheet.rows, [](const SheetRow& row) { return row.cells.empty(); });
}

Sheet parse_sheet(std::string_view bytes, const std::string& file, const TableChoices& choices) {
  if (!choices.sheet.empty() && !is_workbook(bytes)) {
    throw InputError({file}, "is not a workbook, so it has no sheet " + quoted_cell(choices.sheet));
  }
  Sheet sheet =
      is_workbook(bytes) ? sheet_from_workbook(bytes, file, choices) : sheet_from_text(bytes, file);
  // Accounting formats show 0 as a dash.
  const auto dashed = std::find_if(sheet.rows.begin(), sheet.rows.end(), [](const SheetRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), is_dash);
  });
  if (dashed != sheet.rows.end()) {
    sheet.notices.push_back(
        {{file, dashed->line}, "a dash is read as a missing value; if it means zero, write 0"});
  }
  return sheet;
}

Sheet read_sheet(const std::filesystem::path& path, const TableChoices& choices) {
  return parse_sheet(read_bytes(path), path.string(), choices);
}

}  // namespace seamark::input
