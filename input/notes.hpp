// Notes travel with the warnings, but show how sound input was read and ask for no change.
#pragma once

#include <string>
#include <string_view>

#include "core/errors.hpp"

namespace seamark::input {

inline constexpr std::string_view kNoteMark = "note: ";

[[nodiscard]] inline Problem as_note(const Place& place, const std::string& text) {
  return {place, std::string(kNoteMark) + text};
}

[[nodiscard]] inline bool is_note(const Problem& problem) {
  return problem.cause.starts_with(kNoteMark);
}

}  // namespace seamark::input
