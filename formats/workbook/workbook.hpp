// The cells of an .xlsx workbook (Office Open XML, ECMA-376).
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace seamark {

/// A formula gives the value saved with it. One without a value is an error cell, and so is one
/// whose value is the 0 that some libraries store until a spreadsheet program calculates it.
struct WorkbookCell {
  enum class Type { empty, number, text, flag, error };
  Type type = Type::empty;
  double number = 0.0;  ///< Of a number; 1 or 0 for a flag.
  std::string text;     ///< The text, the number as stored, TRUE, FALSE, or an error such as #N/A.
  bool is_formula = false;
};

struct Worksheet {
  std::string name;
  std::map<int, std::map<int, WorkbookCell>> rows;  ///< Rows and columns from 0; no empty cells.
  bool is_hidden = false;
  std::set<int> hidden_rows{};  ///< Of those that hold something, as are the columns.
  std::set<int> hidden_columns{};
  std::string doubt{};  ///< Why the saved values of its formulas may be out of date, or "".
};

/// Whether the bytes start as a spreadsheet program's own file does, readable here or not.
[[nodiscard]] bool is_workbook(std::string_view bytes);

/// The sheets in the order of their tabs. Throws an InputError that names `file` if the bytes are
/// in another format, encrypted or damaged, or unpack to too much.
[[nodiscard]] std::vector<Worksheet> parse_workbook(std::string_view bytes,
                                                    const std::string& file);

}  // namespace seamark
