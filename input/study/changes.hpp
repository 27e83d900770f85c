// Where two resolved studies differ.
#pragma once

#include <optional>
#include <string>

namespace seamark::input {

/// The first key that differs, such as "stock.M", or nothing if none does. The paths of plugins do
/// not count, because they vary between machines; compare the plugins' hashes instead.
[[nodiscard]] std::optional<std::string> first_changed_key(const std::string& before,
                                                           const std::string& after);

}  // namespace seamark::input
