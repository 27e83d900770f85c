// The manual's tables of study keys, made from their declarations.
#pragma once

#include <string>
#include <vector>

namespace seamark::input {

/// What the manual says of one key. Its texts are Markdown.
struct KeyEntry {
  std::string section;  ///< Such as "stock". Empty at the top level.
  std::string name;
  std::string meaning;
  std::string values;
  std::string fallback = {};
  std::string unit = {};
};

/// Every key in those tables, the limits of a procedure, and the keys of metrics and objectives.
[[nodiscard]] std::vector<KeyEntry> key_entries();

/// Markdown. It is also the second part of docs/study-file.md.
[[nodiscard]] std::string key_reference();

}  // namespace seamark::input
