// The tags and special words that R's and Python's writers of YAML use for plain data.
#pragma once

#include <string_view>

#include "formats/yaml/node.hpp"

namespace seamark {

/// The most values that ranges and NumPy's arrays may stand for in one document.
inline constexpr std::size_t kMostTaggedValues = 1'000'000;

/// Turns a finished node into the plain text, list or map that it stands for. Nothing is ever run.
/// Throws InputError for any other tag. `tag` is "?" or "!" where none was written.
void interpret_tag(Node& node, std::string_view tag, bool within_numpy);

/// Whether the tag is that of a NumPy number or array, whose parts have tags of their own.
[[nodiscard]] bool is_numpy_tag(std::string_view tag);

/// Whether the text, at which the parser found an empty value, starts with a word for null.
[[nodiscard]] bool starts_with_null(std::string_view text);

}  // namespace seamark
