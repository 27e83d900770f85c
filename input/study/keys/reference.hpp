// The manual's tables of study keys, made from their declarations.
#pragma once

#include <string>

namespace seamark::input {

/// Markdown. It is also the second part of docs/study-file.md.
[[nodiscard]] std::string key_reference();

}  // namespace seamark::input
