// Finds a data file's rows by name, reads their numbers, and keeps track of those left over.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/function_ref.hpp"
#include "formats/findings.hpp"
#include "input/fishery/names.hpp"
#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

inline constexpr std::size_t kMostDataErrors = 100;  ///< More are only counted.

/// The sheet and the findings must outlive it.
class NamedRows {
 public:
  NamedRows(const Sheet& sheet, Findings& findings);

  [[nodiscard]] const Sheet& sheet() const { return sheet_; }

  /// The row with one of these names, or null. A second such row is an error.
  const SheetRow* take(const std::vector<std::string>& spellings);
  /// Takes this row of the sheet. `other` is null, or an earlier row that it would repeat.
  const SheetRow* take(const SheetRow& row, const SheetRow* other);
  /// The rows such as "CAL 1991" or "CAL_1991", by their numbers.
  std::map<int, const SheetRow*> take_numbered(std::string_view stem);
  /// The text of the last row with this name.
  [[nodiscard]] std::string label(std::string_view name) const;

  /// The values after a row's name, up to the last that is not missing. A faulty one is an error,
  /// and reads as missing.
  std::vector<double> numbers(const SheetRow* row, RowValues allowed);
  /// The same, made `count` long. `reason` says why, as in "'Year' has 12".
  std::vector<double> numbers(const SheetRow* row, RowValues allowed, std::size_t count,
                              const std::string& reason);
  /// A row's one value, unless it is missing.
  std::optional<double> number(const SheetRow* row, RowValues allowed);

  /// Calls `read`, and gives the errors that it meets instead of holding them against the file.
  [[nodiscard]] Problems faults_of(FunctionRef<void()> read);

  /// The place of a row's value, counted from 0.
  [[nodiscard]] Place place(const SheetRow& row, std::size_t value = 0) const;

  /// Warns that a row is ignored for this reason, unless it is null or has no values.
  void warn_if_filled(const SheetRow* row, std::string_view reason);
  /// Warns of the rows that were not taken.
  void report_the_rest();
  /// How many faulty cells were met after the findings were full.
  [[nodiscard]] std::size_t unlisted_faults() const { return unlisted_faults_; }

 private:
  double checked_number(const SheetRow& row, std::size_t value, RowValues allowed);
  /// Marks a row as taken, and gives the earlier of it and `other`, which may be null.
  const SheetRow* claim(std::size_t position, const SheetRow* other);

  const Sheet& sheet_;
  Findings& findings_;
  std::multimap<std::string, std::size_t> positions_;  ///< By folded name.
  std::multimap<std::string, std::size_t> keyed_;      ///< By row_key().
  std::size_t unlisted_faults_ = 0;
  std::vector<bool> taken_;
  std::vector<std::string> known_;  ///< Every name asked for.
};

}  // namespace seamark::input
