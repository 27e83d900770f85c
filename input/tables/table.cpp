#include "input/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "input/tables/heading.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/units.hpp"
#include "input/values.hpp"

namespace seamark::input {

Table::Table(Sheet sheet, TableChoices choices, const std::vector<std::string>& roles,
             const std::vector<std::string>& unguessed)
    : sheet_(trimmed_to_table(std::move(sheet))), choices_(std::move(choices)) {
  check_names();
  assign_roles(roles, unguessed);
  keep_chosen_rows();
  take_unit_column();
}

Table read_table(const std::filesystem::path& path, const TableChoices& choices,
                 const std::vector<std::string>& roles, Problems& notices) {
  Table table(read_sheet(path, choices), choices, roles);
  notices.insert(notices.end(), table.notices().begin(), table.notices().end());
  return table;
}

void Table::check_names() const {
  if (sheet_.rows.size() < 2) {
    throw InputError({file()}, "needs a row that names the columns, and rows of values below it" +
                                   sheet_.other_sheets);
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

bool Table::is_yearly_series(std::size_t column) const {
  const std::optional<std::size_t> years = find("year");
  return years && distinct_cells(rows(), *years).size() == rows().size() &&
         std::ranges::all_of(rows(), [&](const SheetRow& row) {
           return cell_number(row.cell(column)).has_value();
         });
}

void Table::keep_chosen_rows() {
  std::map<std::size_t, std::vector<std::string>> wanted;
  for (const NamedChoice& choice : choices_.where) {
    std::optional<std::size_t> column = named(choice.name);
    if (!column) column = find(column_key(choice.name));
    if (!column) lacks(choice.name, false);
    wanted[*column].push_back(choice.value);
  }
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (grouping_of(names()[i]) != Grouping::none && (wanted.contains(i) || !is_yearly_series(i)))
      fill_labels_down(sheet_, i);
  }
  for (const auto& [column, values] : wanted) keep_matching_rows(sheet_, column, values);
}

void Table::take_unit_column() {
  for (std::size_t i = 0; i < names().size(); ++i) {
    const Heading heading(names()[i]);
    if (!heading.stem.ends_with("unit") && !heading.stem.ends_with("units")) continue;
    const SheetRow* first = nullptr;
    for (const SheetRow& row : rows()) {
      if (first != nullptr && row.cell(i) == first->cell(i)) continue;
      if (!known_unit(row.cell(i))) continue;
      if (first == nullptr) first = &row;
      if (known_unit(row.cell(i))->size == known_unit(first->cell(i))->size || first == &row)
        continue;
      throw InputError(
          place(row, i),
          fmt::format("is {}, but line {} has {}; give every row in one unit",
                      quoted_cell(row.cell(i)), first->line, quoted_cell(first->cell(i))));
    }
    if (!is_listed(heading.stem, "unit|units|catch unit|catch units|weight unit|length unit"))
      continue;
    if (first != nullptr) common_unit_ = first->cell(i);
    // A unit that is not known must not be lost, alone or among known ones.
    const std::vector<std::string> units = distinct_cells(rows(), i);
    for (const std::string& unit : units) {
      const bool is_unknown = !known_unit(unit) && !is_missing_cell(unit);
      if (is_unknown && (first != nullptr || units.size() == 1)) common_unit_ = unit;
    }
  }
}

std::string Table::unit_of(std::size_t column) const {
  const std::string& name = names()[column];
  const Heading heading(name);
  if (heading.stem.size() > 1 && known_unit(name)) return name;
  std::string unit = heading.unit.empty() ? common_unit_ : heading.unit;
  if (is_bare_multiple(heading.unit) && !common_unit_.empty()) return unit + " " + common_unit_;
  // As in "catch in thousands (lb)".
  const std::string last = heading.stem.substr(heading.stem.rfind(' ') + 1);
  if (is_listed(last, "thousand|thousands|million|millions") && !unit.empty())
    return last + " " + unit;
  return unit;
}

double Table::factor_to(std::string_view wanted, std::size_t column, Problems& notices) const {
  return unit_factor(unit_of(column), wanted, place(sheet_.rows.front(), column), notices);
}

void Table::check_one_series(Problems& notices) const {
  for (std::size_t i = 0; i < names().size(); ++i) {
    const Grouping grouping = grouping_of(names()[i]);
    if (grouping == Grouping::none || has_role(i) || choices_.picks_rows_by(names()[i])) continue;
    const std::vector<std::string> labels = distinct_cells(rows(), i);
    // A column with as many values as that is a measurement, such as the size of the stock.
    if (labels.size() < 2 || 2 * labels.size() > rows().size()) continue;
    const std::string held =
        fmt::format("the column {} holds {}", quoted_cell(names()[i]), quoted_cells(labels));
    const std::string hint = choices_.where_hint(names()[i], labels.front());
    if (grouping == Grouping::stock) {
      throw InputError({file()}, fmt::format("{}; choose one, as in {}", held, hint));
    }
    notices.push_back({{file()},
                       fmt::format("{}, and all are read as one series; to read only "
                                   "one, give {}",
                                   held, hint)});
  }
}

std::string Table::hint_to_part(const SheetRow& one, const SheetRow& other, bool may_pool) const {
  std::optional<std::size_t> parting;
  for (std::size_t i = 0; i < names().size(); ++i) {
    if (has_role(i) || folded_name(one.cell(i)) == folded_name(other.cell(i))) continue;
    if (grouping_of(names()[i]) != Grouping::none) {
      parting = i;
      break;
    }
    // Words tell samples apart. So may numbers, but only samples that can be pooled: choosing one
    // month of each year would not give the years' catches.
    const bool are_words = !cell_year(one.cell(i)) && !cell_year(other.cell(i));
    const bool is_time = is_listed(Heading(names()[i]).stem, kPartsOfYear);
    if (!parting && (may_pool ? are_words || is_time : are_words && !is_time)) parting = i;
  }
  if (!parting) return {};
  const std::string& name = names()[*parting];
  return fmt::format("; the column {} holds {}, so choose one, as in {}{}", quoted_cell(name),
                     quoted_cells(distinct_cells(rows(), *parting)),
                     choices_.where_hint(name, other.cell(*parting)),
                     may_pool ? ", or pool them with " + choices_.where_hint(name, "*")
                              : ", or add up the rows if they are parts of one catch");
}

Place Table::place(const SheetRow& row, std::size_t column) const {
  return sheet_.place(row, column, names()[column]);
}

std::optional<double> Table::number_if_any(const SheetRow& row, std::size_t column,
                                           const om::Bounds& bounds) const {
  const std::optional<double> value = cell_number(row.cell(column));
  if (!value || std::isinf(*value)) {
    throw InputError(place(row, column), "expected a finite number, but found " +
                                             quoted_cell(row.cell(column)) +
                                             cell_remedy(row.cell(column)));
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

int Table::year(const SheetRow& row, std::size_t column) const {
  const std::optional<double> value = cell_year(row.cell(column));
  if (value && std::isnan(*value)) throw InputError(place(row, column), "the value is missing");
  if (value && std::abs(*value) <= 9999 && *value == std::floor(*value)) {
    return static_cast<int>(*value);
  }
  throw InputError(place(row, column),
                   "expected a whole year, or a season such as 2011-12, but found " +
                       quoted_cell(row.cell(column)) +
                       (value > 9999 ? "; did a spreadsheet turn it into a date?"
                                     : cell_remedy(row.cell(column))));
}

std::map<int, const SheetRow*> Table::rows_by_year() const {
  const std::size_t years = year_column();
  std::map<int, const SheetRow*> by_year;
  for (const SheetRow& row : rows()) {
    const auto [first, is_new] = by_year.emplace(year(row, years), &row);
    if (!is_new) {
      throw InputError(place(row, years),
                       fmt::format("{} is repeated from line {}{}", first->first,
                                   first->second->line, hint_to_part(row, *first->second)));
    }
  }
  return by_year;
}

}  // namespace seamark::input
