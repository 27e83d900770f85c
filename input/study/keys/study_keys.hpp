// The top-level keys of a study, declared once, and where every other key belongs.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "om/model/parameters.hpp"

namespace seamark::input {

struct StudyKey {
  std::string_view name;
  std::string_view meaning;
  std::string_view form;      ///< What it takes, in words; empty for a number within `bounds`.
  std::string_view fallback;  ///< The default, as it would be written. Empty for none.
  om::Bounds bounds{};
  bool required = false;
};

[[nodiscard]] std::span<const StudyKey> study_keys();
[[nodiscard]] const StudyKey& study_key(std::string_view name);

/// Whether `cpars` takes keys of this kind.
[[nodiscard]] constexpr bool can_be_given(om::Kind kind) {
  return kind == om::Kind::drawn || kind == om::Kind::log_drawn || kind == om::Kind::bias;
}

/// The length of a series in terms of other keys, such as "nyears + proyears".
[[nodiscard]] std::string_view span_name(om::Span span);

/// The keys that a section takes: "stock", "fleet", "obs", "imp", "cpars", or "" for the top level.
[[nodiscard]] std::vector<std::string> keys_of_section(std::string_view section);

/// Notes each key that the section does not take, with its proper section or the nearest name.
void reject_stray_keys(const Node& map, std::string_view section, Findings& findings);

}  // namespace seamark::input
