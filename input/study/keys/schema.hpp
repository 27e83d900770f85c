// The JSON Schema of a study file, made from the declarations of its keys.
#pragma once

#include <string>

namespace seamark::input {

/// Draft 7, which editors read. Any file may be a base or build on one, so no key of a section is
/// required, and `null` may stand for any value.
[[nodiscard]] std::string study_schema();

}  // namespace seamark::input
