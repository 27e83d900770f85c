// What the text of a scalar means.
#pragma once

#include <optional>
#include <string_view>

namespace seamark {

/// A finite decimal number, read alike in every locale.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
/// true or false (or yes or no), in any letter case.
[[nodiscard]] std::optional<bool> parse_flag(std::string_view text);

}  // namespace seamark
