// Decimal marks and thousands separators, decided for a whole sheet.
#pragma once

#include <string_view>

#include "formats/number_spelling.hpp"
#include "input/tables/sheet_reader.hpp"

namespace seamark::input {

/// Rewrites each number with a decimal point and no separators. One such as 1,234 or 1.234 follows
/// the others, and if none shows its decimal mark, the point is taken only if `point_is_usual`.
/// Otherwise, unless the user chose the mark or only mean weights or an index are in doubt, and if
/// both marks are shown, throws an InputError.
void settle_numbers(Sheet& sheet, bool point_is_usual, const TableChoices& choices);

}  // namespace seamark::input
