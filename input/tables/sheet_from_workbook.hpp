// Chooses among a workbook's sheets. Readers call parse_sheet(), which takes text too.
#pragma once

#include <string>
#include <string_view>

#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

/// The worksheet that was chosen; or else the visible one named Data, or the first with a table.
[[nodiscard]] Sheet sheet_from_workbook(std::string_view bytes, const std::string& file,
                                        const TableChoices& choices);

}  // namespace seamark::input
