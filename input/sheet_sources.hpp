// The two kinds of file that a sheet comes from. Readers call parse_sheet(), which chooses.
#pragma once

#include <string>
#include <string_view>

#include "input/sheet.hpp"

namespace seamark::input {

/// Text separated by commas, semicolons, tabs or bars, and quoted as in RFC 4180.
[[nodiscard]] Sheet sheet_from_text(std::string_view bytes, const std::string& file,
                                    const TableChoices& choices);

/// The worksheet that was chosen; or else the visible one named Data, or the first with a table.
[[nodiscard]] Sheet sheet_from_workbook(std::string_view bytes, const std::string& file,
                                        const TableChoices& choices);

}  // namespace seamark::input
