#include "input/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "input/table_layout.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

std::string column_key(std::string_view name) {
  std::string key = folded_name(name);
  std::replace(key.begin(), key.end(), ' ', '_');
  return key;
}

}  // namespace

Table::Table(Sheet sheet) : sheet_(trimmed_to_table(std::move(sheet))) {
  if (sheet_.rows.size() < 2) {
    throw InputError({file()}, "needs a row that names the columns, and rows of values below it");
  }
  const int line = sheet_.rows.front().line;
  std::set<std::string> seen;
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (names()[i].empty()) {
      throw InputError({file(), line}, fmt::format("column {} has no name", i + 1));
    }
    if (!seen.insert(column_key(names()[i])).second) {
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
  const std::string wanted = column_key(name);
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (column_key(names()[i]) == wanted) return i;
  }
  return std::nullopt;
}

std::size_t Table::column(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  std::vector<std::string> shown;
  for (const std::string& each : names()) shown.push_back(quoted_cell(each));
  throw InputError({file(), sheet_.rows.front().line},
                   fmt::format("has no column {}; the columns are {}", quoted_cell(name),
                               fmt::join(shown, ", ")));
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

std::size_t Table::year_column() const {
  return !find("year") && find("season") ? column("season") : column("year");
}

int Table::year(const SheetRow& row, std::size_t column) const {
  const std::optional<double> value = cell_year(row.cell(column));
  if (value && std::isnan(*value)) throw InputError(place(row, column), "the value is missing");
  if (value && std::abs(*value) <= 9999 && *value == std::floor(*value)) {
    return static_cast<int>(*value);
  }
  throw InputError(place(row, column),
                   "expected a whole year, or a season such as 2011-12, but found " +
                       quoted_cell(row.cell(column)) +
                       (value > 9999 ? "; did a spreadsheet turn it into a date?" : ""));
}

std::map<int, const SheetRow*> Table::rows_by_year() const {
  const std::size_t years = year_column();
  std::map<int, const SheetRow*> by_year;
  for (const SheetRow& row : rows()) {
    const auto [first, is_new] = by_year.emplace(year(row, years), &row);
    if (!is_new) {
      throw InputError(place(row, years), fmt::format("{} is repeated from line {}", first->first,
                                                      first->second->line));
    }
  }
  return by_year;
}

}  // namespace seamark::input
