// Numbers written with either decimal mark, and with thousands separators.
#pragma once

#include <string>
#include <string_view>

namespace seamark {

/// The plain spelling of the cell if it is a number with this decimal mark, or else "".
[[nodiscard]] std::string respelled(std::string_view cell, char mark);

/// Whether the cell is a number with either decimal mark.
[[nodiscard]] bool could_be_number(std::string_view cell);

}  // namespace seamark
