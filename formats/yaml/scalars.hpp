// What the text of a scalar means.
#pragma once

#include <optional>
#include <string_view>

namespace seamark {

/// A finite decimal number, read alike in every locale.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
/// true or false (or yes or no), in any letter case.
[[nodiscard]] std::optional<bool> parse_flag(std::string_view text);
/// Whether a script's argument that has no quotes is text. Text that starts as a number or a list
/// does, such as 0,2 or 20%, is taken for a slip.
[[nodiscard]] bool is_text_argument(std::string_view text);

}  // namespace seamark
