// Looks up the keys of a study file.
#pragma once

#include <string>
#include <vector>

#include "input/study/keys/reference.hpp"

namespace seamark::jobs {

using input::KeyEntry;

struct FoundKeys {
  std::vector<KeyEntry> keys;
  std::vector<KeyEntry> others;  ///< If `keys` were found by name: those that mention them.
};

/// Such as "stock.M".
[[nodiscard]] std::string full_name(const KeyEntry& key);

/// The keys with this name, as in "M" or "stock.M", in any letter case, with a section's own keys;
/// or else those that mention the text. Throws InputError if there are none.
[[nodiscard]] FoundKeys find_keys(const std::string& text);

}  // namespace seamark::jobs
