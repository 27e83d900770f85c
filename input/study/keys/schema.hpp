// The JSON Schema of a study file, made from the declarations of its keys.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace seamark::input {

/// Draft 7, which editors read. Any file may be a base or build on one, so no key of a section is
/// required, and `null` may stand for any value.
[[nodiscard]] std::string study_schema();

/// The name and meaning of each key that an entry of `objectives` or `metrics` can have.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> criteria_key_meanings();

}  // namespace seamark::input
