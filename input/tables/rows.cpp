#include "input/tables/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "input/tables/heading.hpp"

namespace seamark::input {

bool cell_matches(std::string_view cell, std::string_view wanted) {
  if (wanted == "*" || folded_name(cell) == folded_name(wanted)) return true;
  const std::optional<double> value = cell_year(cell);
  if (!value) return false;
  // Codes such as the areas 4.1 and 4.10 are equal as numbers, so only whole ones count as such.
  if (*value == std::floor(*value) && value == cell_year(wanted)) return true;
  const std::size_t dots = wanted.find("..");
  if (dots == std::string_view::npos) return false;
  const std::optional<double> low = dots == 0 ? -HUGE_VAL : cell_year(wanted.substr(0, dots));
  const std::optional<double> high =
      dots + 2 == wanted.size() ? HUGE_VAL : cell_year(wanted.substr(dots + 2));
  return low && high && *value >= *low && *value <= *high;
}

std::vector<std::string> distinct_cells(std::span<const SheetRow> rows, std::size_t column) {
  std::vector<std::string> cells;
  std::set<std::string> seen;
  std::optional<std::string_view> last;
  for (const SheetRow& row : rows) {
    if (row.cell(column) == last) continue;
    last = row.cell(column);
    if (seen.insert(folded_name(*last)).second) cells.emplace_back(*last);
  }
  return cells;
}

std::string quoted_cells(std::span<const std::string> cells) {
  constexpr std::size_t kMostShown = 20;
  std::string list;
  for (const std::string& cell : cells.first(std::min(cells.size(), kMostShown))) {
    list += (list.empty() ? "" : ", ") + quoted_cell(cell);
  }
  return cells.size() > kMostShown ? fmt::format("{} and {} more", list, cells.size() - kMostShown)
                                   : list;
}

InputError several_columns(const Sheet& sheet, const TableChoices& choices, std::string_view role,
                           std::span<const std::string> names) {
  return {{sheet.file, sheet.rows.front().line},
          fmt::format("several columns could be the {} ({}); choose with {}", role,
                      quoted_cells(names), choices.column_hint(role, "NAME"))};
}

void keep_matching_rows(Sheet& sheet, std::size_t column, const std::vector<std::string>& values) {
  const std::vector<std::string> held = distinct_cells(std::span(sheet.rows).subspan(1), column);
  for (const std::string& value : values) {
    const auto matches = [&](const std::string& cell) { return cell_matches(cell, value); };
    if (std::any_of(held.begin(), held.end(), matches)) continue;
    throw InputError(
        {sheet.file},
        fmt::format("no row has {} in the column {}, which holds {}", quoted_cell(value),
                    quoted_cell(sheet.rows.front().cell(column)), quoted_cells(held)));
  }
  const auto is_unwanted = [&](const SheetRow& row) {
    return std::none_of(values.begin(), values.end(), [&](const std::string& value) {
      return cell_matches(row.cell(column), value);
    });
  };
  sheet.rows.erase(std::remove_if(sheet.rows.begin() + 1, sheet.rows.end(), is_unwanted),
                   sheet.rows.end());
}

void fill_labels_down(Sheet& sheet, std::size_t column) {
  // A label that is written twice running was not meant to stand for the rows below it.
  for (std::size_t i = 2; i < sheet.rows.size(); ++i) {
    const std::string_view label = sheet.rows[i].cell(column);
    if (!label.empty() && label == sheet.rows[i - 1].cell(column)) return;
  }
  bool is_noted = false;
  for (std::size_t i = 2; i < sheet.rows.size(); ++i) {
    SheetRow& row = sheet.rows[i];
    const std::string_view above = sheet.rows[i - 1].cell(column);
    if (!row.cell(column).empty() || above.empty()) continue;
    row.cells.resize(std::max(row.cells.size(), column + 1));
    row.cells[column] = above;
    if (std::exchange(is_noted, true)) continue;
    sheet.notices.push_back({sheet.place(row, column, sheet.rows.front().cell(column)),
                             "each empty cell of this column is taken to repeat the one above"});
  }
}

Grouping grouping_of(std::string_view column_name) {
  std::string stem = Heading(column_name).stem;
  for (const std::string_view ending : {"name", "id", "code", "label", "key", "no", "number"}) {
    if (!stem.ends_with(ending)) continue;
    stem = without_padding(std::string_view(stem).substr(0, stem.size() - ending.size()));
    break;
  }
  if (is_listed(stem, "stock|fish stock|species|spp|sp|taxon|population|common|scientific")) {
    return Grouping::stock;
  }
  return is_listed(stem,
                   "site|area|subarea|region|zone|division|location|locality|station|lake|river|"
                   "stream|reach|reef|port|country|fleet|gear|fishery|sector|sample|survey|series|"
                   "scenario|group|vessel|boat")
             ? Grouping::sample
             : Grouping::none;
}

}  // namespace seamark::input
