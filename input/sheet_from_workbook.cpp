#include <fmt/core.h>

#include <algorithm>

#include "input/number_convention.hpp"
#include "input/sheet_sources.hpp"
#include "input/workbook.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostSpannedCells = 2'000'000;

bool holds_data(const Worksheet& tab) {
  const auto is_numeric = [](const auto& cell) { return could_be_number(cell.second.text); };
  return std::count_if(tab.rows.begin(), tab.rows.end(), [&](const auto& row) {
           return std::any_of(row.second.begin(), row.second.end(), is_numeric);
         }) >= 2;
}

const Worksheet& data_worksheet(const std::vector<Worksheet>& tabs) {
  for (const Worksheet& tab : tabs) {
    if (folded_name(tab.name) == "data" && !tab.rows.empty()) return tab;
  }
  const auto found = std::find_if(tabs.begin(), tabs.end(), holds_data);
  return found != tabs.end() ? *found : tabs.front();
}

}  // namespace

Sheet sheet_from_workbook(std::string_view bytes, const std::string& file,
                          const TableChoices& choices) {
  const std::vector<Worksheet> tabs = parse_workbook(bytes, file);
  const auto chosen = std::find_if(tabs.begin(), tabs.end(), [&](const Worksheet& each) {
    return folded_name(each.name) == folded_name(choices.sheet);
  });
  if (!choices.sheet.empty() && chosen == tabs.end()) {
    throw InputError({file}, "has no sheet " + quoted_cell(choices.sheet));
  }
  const Worksheet& tab = choices.sheet.empty() ? data_worksheet(tabs) : *chosen;
  Sheet sheet{file, {}};
  if (choices.sheet.empty() && std::any_of(tabs.begin(), tabs.end(), [&](const Worksheet& other) {
        return &other != &tab && !other.rows.empty();
      })) {
    sheet.notices.push_back(
        {{file},
         "only the sheet " + quoted_cell(tab.name) + " is read; to choose another, name it Data"});
  }
  std::size_t spanned = 0;
  for (const auto& [row, cells] : tab.rows) {
    spanned += static_cast<std::size_t>(cells.rbegin()->first) + 1;
    if (spanned > kMostSpannedCells) {
      throw InputError({file, row + 1}, fmt::format("spans more than {} cells", kMostSpannedCells));
    }
  }
  // Only numbers typed as text have a convention, so the true ones are filled in afterwards.
  for (const auto& [row, cells] : tab.rows) {
    SheetRow& added = sheet.rows.emplace_back(SheetRow{row + 1, {}});
    added.cells.resize(static_cast<std::size_t>(cells.rbegin()->first) + 1);
    for (const auto& [column, cell] : cells) {
      if (cell.type == WorkbookCell::Type::number) continue;
      added.cells[static_cast<std::size_t>(column)] = without_padding(cell.text);
    }
  }
  settle_numbers(sheet, false);
  for (SheetRow& row : sheet.rows) {
    for (const auto& [column, cell] : tab.rows.at(row.line - 1)) {
      if (cell.type != WorkbookCell::Type::number) continue;
      row.cells[static_cast<std::size_t>(column)] = fmt::format("{}", cell.number);
    }
  }
  drop_empty_rows(sheet);
  return sheet;
}

}  // namespace seamark::input
