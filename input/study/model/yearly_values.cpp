#include "input/study/model/yearly_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include "input/tables/table.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

int first_label(const YearsWanted& wanted) { return wanted.column == "area" ? 1 : 0; }

/// Such as "simulation x age x year, with 13 ages and 35 years".
std::string wanted_shape(const YearsWanted& wanted) {
  const std::string years =
      wanted.holds || wanted.least_years == wanted.years
          ? fmt::format("{} years", wanted.years)
          : fmt::format("from {} to {} years", wanted.least_years, wanted.years);
  if (wanted.column.empty()) return "simulation x year, with " + years;
  return fmt::format("simulation x {0} x year, with {1} {0}s and {2}", wanted.column,
                     wanted.columns, years);
}

YearlyValues values_written_out(const Node& node, const YearsWanted& wanted, Findings& findings) {
  const auto refuse = [&](const Node& part, const std::string& expected) {
    throw InputError(
        part.place,
        fmt::format(
            "expected {}, but found {}. The array is {}; or give the name of a table", expected,
            part.is_list() ? fmt::format("a list of {}", part.children.size()) : part.describe(),
            wanted_shape(wanted)));
  };
  if (!node.is_list() || node.children.empty()) refuse(node, "a list of simulations");
  YearlyValues values;
  std::ptrdiff_t count = wanted.holds ? wanted.years : 0;
  for (const Node& sim : node.children) {
    if (!sim.is_list() || std::ssize(sim.children) != wanted.columns)
      refuse(sim, fmt::format("a row for each {}", wanted.column));
    auto& years = values.emplace_back();
    for (const Node& column : sim.children) {
      const std::ptrdiff_t found = std::ssize(column.one_or_many());
      if (count == 0 && found >= wanted.least_years && found <= wanted.years) count = found;
      if (found != count || found == 0) refuse(column, "a value for each year");
      const auto row = read_numbers(column, wanted.bounds, findings);
      if (!row) return {};
      years.resize(row->size());
      for (std::size_t y = 0; y < years.size(); ++y) years[y].push_back((*row)[y]);
    }
  }
  return values;
}

/// The column of each age or area, whose name is its number, perhaps after some letters, as in
/// "age_3". A table of one value a year may call its column anything.
std::vector<std::size_t> value_columns(const Table& table, const YearsWanted& wanted) {
  const int first = first_label(wanted);
  const int last = first + wanted.columns - 1;
  std::map<std::string, std::size_t> by_label;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (i == table.year_column() || i == table.find("sim")) continue;
    std::string name = wanted.column.empty() ? "0" : table.names()[i];
    if (name.ends_with('+')) name.pop_back();
    name.erase(0, name.find_first_of("0123456789"));
    if (const std::optional<double> number = parse_number(name)) name = fmt::format("{}", *number);
    if (!by_label.emplace(name, i).second || std::ssize(by_label) > wanted.columns) {
      throw InputError(table.place(table.sheet().rows.front(), i),
                       "is one column too many: there must be `year`, perhaps `sim`, and " +
                           (wanted.column.empty() ? "one of values"
                                                  : fmt::format("each {} from {} to {}",
                                                                wanted.column, first, last)));
    }
  }
  std::vector<std::size_t> columns;
  for (int label = first; label <= last; ++label) {
    const auto found = by_label.find(std::to_string(label));
    if (found == by_label.end()) {
      throw InputError({table.file(), table.sheet().rows.front().line},
                       wanted.column.empty()
                           ? "has no column of values"
                           : fmt::format("has no column for {0} {1}; the {0}s are {2} to {3}",
                                         wanted.column, label, first, last));
    }
    columns.push_back(found->second);
  }
  return columns;
}

using RowsByYear = std::map<int, const SheetRow*>;

/// By the number in the column `sim`, or all under 1 if there is none.
std::map<double, RowsByYear> rows_by_simulation(const Table& table) {
  std::map<double, RowsByYear> rows;
  const std::optional<std::size_t> sim = table.find("sim");
  for (const SheetRow& row : table.rows()) {
    const int year = table.year(row, table.year_column());
    if (!rows[sim ? table.number(row, *sim, {1, 1e9}) : 1.0].emplace(year, &row).second)
      throw InputError(table.place(row, table.year_column()), fmt::format("repeats {}", year));
  }
  return rows;
}

YearlyValues values_in_table(const Table& table, const YearsWanted& wanted, Findings& findings) {
  const std::vector<std::size_t> columns = value_columns(table, wanted);
  const std::map<double, RowsByYear> simulations = rows_by_simulation(table);
  int count = wanted.least_years;
  for (const auto& [sim, rows] : simulations)
    count = std::clamp(rows.rbegin()->first - wanted.first_year + 1, count, wanted.years);
  const int last = wanted.first_year + wanted.years - 1;
  if (!wanted.holds && simulations.begin()->second.rbegin()->first > last)
    findings.warn({table.file()}, fmt::format("has rows after {}, which are not used", last));
  YearlyValues values;
  for (const auto& [sim, rows] : simulations) {
    if (sim != static_cast<double>(values.size() + 1))
      throw InputError({table.file()}, fmt::format("has no simulation {}", values.size() + 1));
    auto& years = values.emplace_back(count);
    for (int y = 0; y < count; ++y) {
      const auto row = rows.find(wanted.first_year + y);
      if (row == rows.end()) {
        throw InputError(
            {table.file()},
            fmt::format("has no row for {}{}", wanted.first_year + y,
                        table.find("sim") ? fmt::format(" in simulation {}", sim) : ""));
      }
      for (const std::size_t column : columns)
        years[y].push_back(table.number(*row->second, column, wanted.bounds));
    }
  }
  return values;
}

/// How many of a dataset's years come before the first that is wanted. Without a first_year, only
/// its length can show that they are the right ones.
int years_to_skip(const NumberArray& array, const YearsWanted& wanted, const Place& place) {
  const std::size_t rank = wanted.column.empty() ? 1 : 2;
  const std::vector<std::size_t>& shape = array.shape;
  const bool shaped = (shape.size() == rank || shape.size() == rank + 1) &&
                      (rank == 1 || std::cmp_equal(shape[shape.size() - 2], wanted.columns));
  const int years = shaped ? static_cast<int>(shape.back()) : 0;
  const bool fits = years == wanted.years || years == wanted.least_years ||
                    (!wanted.holds && years > wanted.least_years && years < wanted.years);
  if (!shaped || !(fits || array.first_year)) {
    throw InputError(
        place,
        fmt::format("is {}, but must be {}. R's libraries reverse the axes; undo that with aperm()",
                    shape.empty() ? "one number" : fmt::format("{}", fmt::join(shape, " x ")),
                    wanted_shape(wanted)));
  }
  const int first = array.first_year.value_or(wanted.first_year);
  if (first > wanted.first_year || first + years < wanted.first_year + wanted.least_years) {
    throw InputError(
        place, fmt::format("covers {} to {}, but must cover {} to {}", first, first + years - 1,
                           wanted.first_year, wanted.first_year + wanted.least_years - 1));
  }
  return wanted.first_year - first;
}

YearlyValues values_in_dataset(const GivenSource& source, const YearsWanted& wanted) {
  const NumberArray array = source.file->read(source.dataset);
  const int skipped = years_to_skip(array, wanted, source.place());
  require_within(array, wanted.bounds, source.place());
  const std::size_t stored = array.shape.back();
  YearlyValues values(array.values.size() / stored / wanted.columns);
  const double* column = array.values.data() + skipped;
  for (auto& years : values) {
    years.assign(std::min<std::size_t>(stored - skipped, wanted.years),
                 std::vector<double>(wanted.columns));
    for (int c = 0; c < wanted.columns; ++c) {
      const double* row =
          column + (static_cast<std::size_t>(&years - values.data()) * wanted.columns + c) * stored;
      for (std::size_t y = 0; y < years.size(); ++y) years[y][c] = row[y];
    }
  }
  return values;
}

}  // namespace

void require_within(const NumberArray& array, const om::Bounds& bounds, const Place& place) {
  const auto bad = std::ranges::find_if_not(
      array.values, [&](double value) { return std::isfinite(value) && bounds.holds(value); });
  if (bad == array.values.end()) return;
  std::vector<std::size_t> position(array.shape.size());
  auto rest = static_cast<std::size_t>(bad - array.values.begin());
  for (std::size_t axis = position.size(); axis-- > 0; rest /= array.shape[axis])
    position[axis] = rest % array.shape[axis] + 1;
  throw InputError(place, fmt::format("has {} at [{}], counting from 1, but must be {}", *bad,
                                      fmt::join(position, ", "), describe(bounds)));
}

YearlyValues read_yearly_values(const GivenSource& source, const YearsWanted& wanted, Files& files,
                                Findings& findings) {
  YearlyValues values;
  Place place = source.place();
  if (source.file != nullptr) {
    values = values_in_dataset(source, wanted);
  } else if (source.is_table()) {
    const Table table(
        parse_sheet(files.bytes(source.node->text), files.label(source.node->text), {}));
    findings.warnings.insert(findings.warnings.end(), table.notices().begin(),
                             table.notices().end());
    values = values_in_table(table, wanted, findings);
    place = {table.file()};
  } else {
    values = values_written_out(source.node->whole(), wanted, findings);
  }
  if (values.empty() || !wanted.holds || std::ssize(values.front()) == wanted.years) return values;
  findings.warn(place, fmt::format("ends in {}, so that year's values hold in the later years",
                                   wanted.first_year + std::ssize(values.front()) - 1));
  for (auto& years : values) years.resize(wanted.years, std::vector<double>(years.back()));
  return values;
}

}  // namespace seamark::input
