// Text for people to read.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark {

[[nodiscard]] bool is_control(char letter);

/// The text on one line, with a space for each control character, which a terminal would obey.
[[nodiscard]] std::string printable(std::string_view text);
/// The number of characters in UTF-8 text.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// Such as "a, b and c".
[[nodiscard]] std::string listed(const std::vector<std::string>& items);

}  // namespace seamark
