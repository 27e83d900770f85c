// The YAML file from which an assessment method takes its biology.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

/// The map in the file at `path`, or in `built_in` if the path is empty, with each
/// "path.to.key=value" of `overrides` applied. Throws InputError if it is not a map.
[[nodiscard]] Node read_biology(const std::string& path, std::string_view built_in,
                                const std::vector<std::string>& overrides, Findings& findings);

}  // namespace seamark::input
