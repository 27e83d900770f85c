#include "formats/yaml/escapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <string_view>

namespace seamark {

std::string with_escapes_mended(std::string scalar) {
  if (std::all_of(scalar.begin(), scalar.end(), [](unsigned char byte) { return byte < 0x80U; })) {
    return scalar;
  }
  std::string mended;
  int awaited = 0;  // The bytes that are left of the current character.
  for (const char byte : scalar) {
    const int ones = std::countl_one(static_cast<unsigned char>(byte));
    if (ones == 1 && awaited == 0) mended += '\xC2';
    awaited = std::max(0, (ones == 1 ? awaited : ones) - 1);
    mended += byte;
  }
  return mended;
}

std::string with_surrogates_joined(const std::string& text) {
  constexpr std::size_t kEscape = 6;  // The length of \uXXXX.
  const auto unit_at = [&](std::size_t at) {
    unsigned unit = 0;
    if (at + kEscape <= text.size() && text.compare(at, 2, "\\u") == 0) {
      std::from_chars(text.data() + at + 2, text.data() + at + kEscape, unit, 16);
    }
    return unit;
  };
  std::string joined;
  for (std::size_t at = 0; at < text.size();) {
    const unsigned high = unit_at(at) - 0xD800U;
    const unsigned low = unit_at(at + kEscape) - 0xDC00U;
    if (high < 0x400U && low < 0x400U) {
      joined += fmt::format("\\U{:08X}", 0x10000U + (high << 10U) + low);
      at += 2 * kEscape;
    } else {
      const std::size_t length = text[at] == '\\' ? 2 : 1;
      joined.append(text, at, length);
      at += length;
    }
  }
  return joined;
}

std::string with_binaries_indented(std::string_view text) {
  constexpr std::string_view kOpening = "!!binary |\n";
  std::string indented;
  std::size_t column = 0;  // Of the tag of the block that is being read, or 0.
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (line.find_first_not_of(' ') != column) column = 0;
    indented.append(column > 0 ? " " : "").append(line);
    const std::size_t tag = line.find_first_not_of("- ");
    if (tag != std::string_view::npos && line.substr(tag) == kOpening) column = tag;
  }
  return indented;
}

}  // namespace seamark
