// A sheet whose first row names its columns, and such a table with one row for each year.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/sheet.hpp"
#include "om/parameters.hpp"

namespace seamark::input {

/// Names are compared as folded_name() gives them. Every fault is thrown as an InputError.
class Table {
 public:
  /// Titles and notes are passed over. Each column must have a name of its own, and no row may be
  /// longer than the first.
  explicit Table(Sheet sheet);

  [[nodiscard]] const std::string& file() const { return sheet_.file; }
  [[nodiscard]] const std::vector<std::string>& names() const { return sheet_.rows.front().cells; }
  /// What was assumed or passed over, for the reader to show.
  [[nodiscard]] const Problems& notices() const { return sheet_.notices; }
  /// The rows below the names. There is at least one.
  [[nodiscard]] std::span<const SheetRow> rows() const { return std::span(sheet_.rows).subspan(1); }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// The position of a column that must be there.
  [[nodiscard]] std::size_t column(std::string_view name) const;
  /// The same; or, failing that, the only column whose name starts with it, as "catch_t" does with
  /// "catch". That is noted in `notices`.
  [[nodiscard]] std::size_t column_like(std::string_view name, Problems& notices) const;

  [[nodiscard]] Place place(const SheetRow& row, std::size_t column) const;

  /// A finite number within the bounds, or nothing if the cell is empty or says NA.
  [[nodiscard]] std::optional<double> number_if_any(const SheetRow& row, std::size_t column,
                                                    const om::Bounds& bounds) const;
  /// The same, where a missing value is a fault.
  [[nodiscard]] double number(const SheetRow& row, std::size_t column,
                              const om::Bounds& bounds) const;

  [[nodiscard]] std::size_t year_column() const;
  /// A whole year, or the year in which a season such as 2011-12 starts.
  [[nodiscard]] int year(const SheetRow& row, std::size_t column) const;

  /// The rows by their column `year` (or `season`), in which no year may be repeated. They point
  /// into the table.
  [[nodiscard]] std::map<int, const SheetRow*> rows_by_year() const;

 private:
  Sheet sheet_;
};

}  // namespace seamark::input
