// Brings a data file, however it is laid out, to rows with the format's names and one unit.
#pragma once

#include <string>
#include <vector>

#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

struct DataRows {
  Sheet sheet;
  std::vector<std::string> wanted_years{};  ///< What --where asks of years that run across.
  std::string weight_unit{};                ///< That of the catch, if any row states it.
};

/// A table whose years run down is turned. Throws InputError.
[[nodiscard]] DataRows as_data_rows(Sheet sheet, const TableChoices& choices);

/// Takes the units out of the rows' names, and converts weights to one unit, which it gives.
/// Throws InputError if lengths are in two.
std::string settle_row_units(Sheet& sheet);

}  // namespace seamark::input
