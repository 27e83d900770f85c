// Searches among names, and suggestions for mistyped ones.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seamark {

/// The text with ASCII letters in lower case.
[[nodiscard]] std::string lower_case(std::string_view text);

/// Whether `part` is in the text, whatever the letter case, with "_", "-" and a space alike.
[[nodiscard]] bool holds_text(std::string_view text, std::string_view part);

/// The known name nearest to `typed`, or "" if none is near enough to be a likely slip.
[[nodiscard]] std::string nearest_name(std::string_view typed,
                                       const std::vector<std::string>& known);

/// "; did you mean 'X'?", or "" if no name is near. It is meant to end a message.
[[nodiscard]] std::string did_you_mean(std::string_view typed,
                                       const std::vector<std::string>& known);

}  // namespace seamark
