// Escapes and encoded bytes that yaml-cpp gets wrong or does not know.
#pragma once

#include <string>
#include <string_view>

namespace seamark {

/// A parsed scalar as valid UTF-8. yaml-cpp 0.7 gives \_ and \N as one Latin-1 byte each.
[[nodiscard]] std::string with_escapes_mended(std::string scalar);

/// A document with one \U escape for each pair such as \ud83d\udc1f, which JSON's writers use.
[[nodiscard]] std::string with_surrogates_joined(const std::string& text);

/// A document with one more space before each line of a `- !!binary |` block. PyYAML puts those
/// lines under the tag, where yaml-cpp does not find them.
[[nodiscard]] std::string with_binaries_indented(std::string_view text);

}  // namespace seamark
