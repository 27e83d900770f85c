#include "input/tables/sheet_reader.hpp"

#include <algorithm>

#include "formats/delimited_text.hpp"
#include "formats/text_file.hpp"
#include "formats/workbook/workbook.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/number_convention.hpp"
#include "input/tables/sheet_from_workbook.hpp"

namespace seamark::input {
namespace {

Sheet sheet_from_text(std::string_view bytes, const std::string& file,
                      const TableChoices& choices) {
  DelimitedText text = parse_delimited_text(bytes, file);
  settle_numbers(text.sheet, text.separator == ',', choices);
  return std::move(text.sheet);
}

}  // namespace

Sheet parse_sheet(std::string_view bytes, const std::string& file, const TableChoices& choices) {
  if (!choices.sheet.empty() && !is_workbook(bytes)) {
    throw InputError({file}, "is not a workbook, so it has no sheet " + quoted_cell(choices.sheet));
  }
  Sheet sheet = is_workbook(bytes) ? sheet_from_workbook(bytes, file, choices)
                                   : sheet_from_text(bytes, file, choices);
  // Accounting formats show 0 as a dash.
  const auto dashed = std::find_if(sheet.rows.begin(), sheet.rows.end(), [](const SheetRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), is_dash) && !is_units_row(row);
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
