#include "input/study/keys/spelling.hpp"

#include <algorithm>
#include <array>

#include "formats/cell_text.hpp"
#include "input/study/keys/study_keys.hpp"

namespace seamark::input {
namespace {

constexpr auto kMendedSections =
    std::to_array<std::string_view>({"stock", "fleet", "obs", "imp", "cpars"});

/// A key that is right for another section is more likely misplaced than mistyped.
bool is_key_of_a_section(const std::string& name) {
  return std::any_of(kMendedSections.begin(), kMendedSections.end(), [&](std::string_view section) {
    const std::vector<std::string> keys = keys_of_section(section);
    return std::find(keys.begin(), keys.end(), name) != keys.end();
  });
}

void mend_keys_of(Node& map, std::string_view section, Findings& findings) {
  if (!map.is_map()) return;
  const std::vector<std::string> known = keys_of_section(section);
  for (Node& entry : map.children) {
    if (std::find(known.begin(), known.end(), entry.name) != known.end()) continue;
    const std::string typed = folded_name(entry.name);
    const auto matches = [&](const std::string& key) { return folded_name(key) == typed; };
    if (std::count_if(known.begin(), known.end(), matches) != 1) continue;
    const std::string& meant = *std::find_if(known.begin(), known.end(), matches);
    if (map.find(meant) != nullptr || is_key_of_a_section(entry.name)) continue;
    findings.warn(entry.place, "is read as '" + meant + "'");
    entry.name = meant;
    entry.assign_keys(map.place_of(meant).key);
  }
}

}  // namespace

void mend_key_spellings(Node& study, Findings& findings) {
  mend_keys_of(study, "", findings);
  for (const std::string_view section : kMendedSections) {
    if (Node* keys = study.find(section)) mend_keys_of(*keys, section, findings);
  }
}

}  // namespace seamark::input
