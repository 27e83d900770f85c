#include "input/table.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "input/values.hpp"

namespace seamark::input {

Table::Table(Sheet sheet) : sheet_(std::move(sheet)) {
  if (sheet_.rows.size() < 2) {
    throw InputError({file()}, "needs a row that names the columns, and rows of values below it");
  }
  const int line = sheet_.rows.front().line;
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (names()[i].empty()) {
      throw InputError({file(), line}, fmt::format("column {} has no name", i + 1));
    }
    if (find(names()[i]) != i) {
      throw InputError({file(), line}, "two columns are named " + quoted_cell(names()[i]));
    }
  }
  for (const SheetRow& row : rows()) {
    if (row.cells.size() <= names().size()) continue;
    throw InputError({file(), row.line},
                     fmt::format("has {} values, but only {} columns are named; does a number "
                                 "hold a comma?",
                                 row.cells.size(), names().size()));
  }
}

std::optional<std::size_t> Table::find(std::string_view name) const {
  const std::string wanted = folded_name(name);
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (folded_name(names()[i]) == wanted) return i;
  }
  return std::nullopt;
}

std::size_t Table::column(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  std::vector<std::string> shown;
  for (const std::string& each : names()) shown.push_back(quoted_cell(each));
  throw InputError({file(), sheet_.rows.front().line},
                   fmt::format("has no column {}; between its commas, the first row has {}",
                               quoted_cell(name), fmt::join(shown, ", ")));
}

std::size_t Table::column_like(std::string_view name, Problems& notices) const {
  std::vector<std::size_t> likely;
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (folded_name(names()[i]).starts_with(folded_name(name))) likely.push_back(i);
  }
  if (find(name) || likely.size() != 1) return column(name);
  notices.push_back(
      {{file()},
       "the column " + quoted_cell(names()[likely[0]]) + " is taken as " + std::string(name)});
  return likely[0];
}

Place Table::place(const SheetRow& row, std::size_t column) const {
  return sheet_.place(row, column, names()[column]);
}

std::optional<double> Table::number_if_any(const SheetRow& row, std::size_t column,
                                           const om::Bounds& bounds) const {
  const std::optional<double> value = cell_number(row.cell(column));
  if (!value || std::isinf(*value)) {
    throw InputError(place(row, column),
                     "expected a finite number, but found " + quoted_cell(row.cell(column)));
  }
  if (std::isnan(*value)) return std::nullopt;
  if (!bounds.holds(*value)) {
    throw InputError(place(row, column),
                     fmt::format("must be {}, but is {}", describe(bounds), *value));
  }
  return value;
}

double Table::number(const SheetRow& row, std::size_t column, const om::Bounds& bounds) const {
  if (const auto value = number_if_any(row, column, bounds)) return *value;
  throw InputError(place(row, column), "the value is missing");
}

std::map<int, const SheetRow*> Table::rows_by_year() const {
  const std::size_t years = column("year");
  std::map<int, const SheetRow*> by_year;
  for (const SheetRow& row : rows()) {
    const double year = number(row, years, {-9999, 99999});
    if (year != std::floor(year)) {
      throw InputError(place(row, years), fmt::format("expected a whole year, but found {}", year));
    }
    const auto [first, is_new] = by_year.emplace(static_cast<int>(year), &row);
    if (!is_new) {
      throw InputError(place(row, years),
                       fmt::format("{} is repeated from line {}", year, first->second->line));
    }
  }
  return by_year;
}

}  // namespace seamark::input
