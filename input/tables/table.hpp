// A sheet whose first row names its columns, and such a table with one row for each year.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/sheet_reader.hpp"
#include "om/model/parameters.hpp"

namespace seamark::input {

/// Names are compared as column_key() gives them. Every fault is thrown as an InputError.
class Table {
 public:
  /// Titles and notes are passed over. Each column must have a name of its own, and no row may be
  /// longer than the first. `roles` are what the reader looks for, such as "catch": each goes to
  /// the column that was chosen for it, or that has its name, or else to the only one whose name
  /// suggests it. That last step is not taken for those in `unguessed`. Only the rows that were
  /// chosen are kept.
  explicit Table(Sheet sheet, TableChoices choices = {},
                 const std::vector<std::string>& roles = {"year"},
                 const std::vector<std::string>& unguessed = {});

  [[nodiscard]] const TableChoices& choices() const { return choices_; }
  [[nodiscard]] const std::string& file() const { return sheet_.file; }
  [[nodiscard]] const std::vector<std::string>& names() const { return sheet_.rows.front().cells; }
  /// What was assumed or passed over, for the reader to show.
  [[nodiscard]] const Problems& notices() const { return sheet_.notices; }
  /// The names, and then the rows that were chosen.
  [[nodiscard]] const Sheet& sheet() const { return sheet_; }
  /// The rows below the names. There is at least one.
  [[nodiscard]] std::span<const SheetRow> rows() const { return std::span(sheet_.rows).subspan(1); }

  /// The column that has this role or, if it is no role, this name.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// The position of a column that must be there.
  [[nodiscard]] std::size_t column(std::string_view name) const;
  /// The same, by its name alone. The name may leave out the unit.
  [[nodiscard]] std::size_t column_named(std::string_view name) const;
  [[nodiscard]] bool has_role(std::size_t column) const;

  /// The unit in a column's name, or else in a column `unit`. It may be empty. A multiple in the
  /// name, such as "thousands", is joined to the unit in that column.
  [[nodiscard]] std::string unit_of(std::size_t column) const;
  [[nodiscard]] const std::string& common_unit() const { return common_unit_; }
  /// What turns a column's values into the unit `wanted`; see unit_factor().
  [[nodiscard]] double factor_to(std::string_view wanted, std::size_t column,
                                 Problems& notices) const;

  /// Throws if the rows are of several stocks, and notes it if they are of several places, fleets
  /// or samples. A column that has a role, or by which rows were chosen, is not questioned.
  void check_one_series(Problems& notices) const;
  /// How to choose among the samples to which two rows belong, to end a message. It may be empty.
  [[nodiscard]] std::string hint_to_part(const SheetRow& one, const SheetRow& other,
                                         bool may_pool = false) const;

  [[nodiscard]] Place place(const SheetRow& row, std::size_t column) const;

  /// A finite number within the bounds, or nothing if the cell is empty or says NA.
  [[nodiscard]] std::optional<double> number_if_any(const SheetRow& row, std::size_t column,
                                                    const om::Bounds& bounds) const;
  /// The same, where a missing value is a fault.
  [[nodiscard]] double number(const SheetRow& row, std::size_t column,
                              const om::Bounds& bounds) const;

  [[nodiscard]] std::size_t year_column() const { return column("year"); }
  /// A whole year, or the year in which a season such as 2011-12 starts.
  [[nodiscard]] int year(const SheetRow& row, std::size_t column) const;

  /// The rows by their years, in which no year may be repeated. They point
  /// into the table.
  [[nodiscard]] std::map<int, const SheetRow*> rows_by_year() const;

 private:
  void check_names() const;
  /// Numbers in a table with one row a year are not labels, even under a name such as "survey".
  [[nodiscard]] bool is_yearly_series(std::size_t column) const;
  void keep_chosen_rows();
  void take_unit_column();
  void assign_roles(const std::vector<std::string>& roles,
                    const std::vector<std::string>& unguessed);
  void take_chosen_columns(const std::vector<std::string>& roles);
  void take_exact_column(const std::string& role);
  std::optional<std::size_t> likely_column(const std::string& role);
  [[nodiscard]] std::optional<std::size_t> named(std::string_view name) const;
  [[noreturn]] void lacks(std::string_view name, bool is_role) const;

  Sheet sheet_;
  TableChoices choices_;
  std::map<std::string, std::optional<std::size_t>, std::less<>> roles_;
  std::string common_unit_;  ///< That of a column `unit`, if there is one.
};

/// Reads a file's table, and adds its notices to `notices`.
[[nodiscard]] Table read_table(const std::filesystem::path& path, const TableChoices& choices,
                               const std::vector<std::string>& roles, Problems& notices);

}  // namespace seamark::input
