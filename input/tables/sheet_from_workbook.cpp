#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "formats/workbook/workbook.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/number_convention.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/sheet_from_workbook.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostSpannedCells = 2'000'000;

bool holds_data(const Worksheet& tab) {
  const auto is_numeric = [](const auto& cell) {
    return could_be_number(cell.second.text) || is_failed_cell(cell.second.text);
  };
  return std::count_if(tab.rows.begin(), tab.rows.end(), [&](const auto& row) {
           return std::any_of(row.second.begin(), row.second.end(), is_numeric);
         }) >= 2;
}

/// Whether a row near the top names a column that tables usually have, beside others.
bool has_usual_heading(const Worksheet& tab) {
  constexpr int kMostSearched = 300;
  int searched = 0;
  for (const auto& [row, cells] : tab.rows) {
    for (const auto& [column, cell] : cells) {
      if (++searched > kMostSearched) return false;
      if (cell.type != WorkbookCell::Type::text || cells.size() < 2) continue;
      const Heading heading(cell.text);
      if (is_listed(heading.stem, "year|yr|season|length|catch|landings|effort")) return true;
    }
  }
  return false;
}

/// The greater, the likelier it is to be the sheet that was meant.
std::array<bool, 4> sheet_merit(const Worksheet& tab) {
  const bool is_named = folded_name(tab.name) == "data" && !tab.rows.empty();
  const bool has_data = is_named || holds_data(tab);
  return {has_data, !tab.is_hidden, is_named, has_data && has_usual_heading(tab)};
}

const Worksheet& chosen_worksheet(const std::vector<Worksheet>& tabs, const std::string& file,
                                  const TableChoices& choices) {
  std::vector<std::string> names;
  for (const Worksheet& tab : tabs) {
    if (folded_name(tab.name) == folded_name(choices.sheet)) return tab;
    names.push_back(tab.name);
  }
  throw InputError({file}, fmt::format("has no sheet {}; the sheets are {}",
                                       quoted_cell(choices.sheet), quoted_cells(names)));
}

const Worksheet& likeliest_worksheet(const std::vector<Worksheet>& tabs,
                                     const TableChoices& choices, Sheet& sheet) {
  std::vector<std::array<bool, 4>> merits;
  std::transform(tabs.begin(), tabs.end(), std::back_inserter(merits), sheet_merit);
  const Worksheet& best = tabs[std::max_element(merits.begin(), merits.end()) - merits.begin()];
  std::vector<std::string> others;
  for (const Worksheet& tab : tabs) {
    if (&tab != &best && !tab.rows.empty()) others.push_back(tab.name);
  }
  if (others.empty() && !best.is_hidden) return best;
  const std::string said =
      fmt::format("only the {}sheet {} is read{}; choose with {}", best.is_hidden ? "hidden " : "",
                  quoted_cell(best.name), others.empty() ? "" : ", and not " + quoted_cells(others),
                  choices.sheet_hint("NAME"));
  sheet.notices.push_back({{sheet.file}, said});
  sheet.other_sheets = " (" + said + ")";
  return best;
}

/// Rows are hidden both to save room and to filter them out, so the user must say which is meant.
void note_what_is_unseen(const Worksheet& tab, Sheet& sheet) {
  if (!tab.hidden_rows.empty()) {
    sheet.notices.push_back(
        {{sheet.file, *tab.hidden_rows.begin() + 1},
         fmt::format("hidden or filtered rows are read like the others: {}, from this one on",
                     tab.hidden_rows.size())});
  }
  sheet.hidden_columns.assign(tab.hidden_columns.begin(), tab.hidden_columns.end());
  if (!tab.hidden_columns.empty()) {
    sheet.notices.push_back(
        {{sheet.file},
         fmt::format("hidden columns are read like the others: {}, from column {} on",
                     tab.hidden_columns.size(), *tab.hidden_columns.begin() + 1)});
  }
  if (!tab.doubt.empty()) {
    sheet.notices.push_back(
        {{sheet.file},
         tab.doubt + ", so their values may be wrong" + cell_remedy(kUncalculatedFormula)});
  }
}

}  // namespace

Sheet sheet_from_workbook(std::string_view bytes, const std::string& file,
                          const TableChoices& choices) {
  const std::vector<Worksheet> tabs = parse_workbook(bytes, file);
  Sheet sheet{file, {}};
  const Worksheet& tab = choices.sheet.empty() ? likeliest_worksheet(tabs, choices, sheet)
                                               : chosen_worksheet(tabs, file, choices);
  note_what_is_unseen(tab, sheet);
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
  settle_numbers(sheet, false, choices);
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
