// What a user says about a table: its sheet, what its columns hold, and which rows to read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"

namespace seamark::input {

struct NamedChoice {
  std::string name;
  std::string value;
};

/// Every reader takes one. It is filled by --sheet, --column, --where and --decimal, or by a
/// study's keys of the same names.
struct TableChoices {
  std::string sheet;                 ///< Empty to look for it.
  std::vector<NamedChoice> columns;  ///< A role, such as "catch", and the column that has it.
  /// A column and a value. A row must match in each column named, one of the values given for it.
  std::vector<NamedChoice> where;
  char decimal_mark = 0;                        ///< '.' or ',', or 0 to judge by the numbers.
  bool are_keys = false;                        ///< Whether hints name a study's keys.
  std::vector<std::string> roles_with_options;  ///< As "catch" has --catch-column.

  [[nodiscard]] bool any() const {
    return !sheet.empty() || !columns.empty() || !where.empty() || decimal_mark != 0;
  }
  /// Takes "point" or "comma". Throws InputError.
  void set_decimal_mark(std::string_view word, const Place& place);
  [[nodiscard]] bool picks_rows_by(std::string_view column) const;

  /// Each gives what the user would write to make the choice, as in "--where stock=cod".
  [[nodiscard]] std::string sheet_hint(std::string_view name) const;
  [[nodiscard]] std::string column_hint(std::string_view role, std::string_view column) const;
  [[nodiscard]] std::string where_hint(std::string_view column, std::string_view value) const;
};

}  // namespace seamark::input
