// NumPy's numbers and arrays, which PyYAML's `dump` writes as their bytes.
#pragma once

#include <optional>
#include <string_view>

#include "formats/yaml/node.hpp"

namespace seamark {

/// The number, text or nested lists that a call to `function` would rebuild. Nothing for another
/// function, or for values that are not little-endian numbers, flags or text.
[[nodiscard]] std::optional<Node> numpy_value(const Node& call, std::string_view function);

}  // namespace seamark
