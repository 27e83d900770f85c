// Quoting for shell scripts and commands.
#pragma once

#include <string>
#include <vector>

namespace seamark {

/// The text as one word of a shell script, in which nothing is expanded.
[[nodiscard]] std::string shell_word(const std::string& text);
/// The words as one shell command.
[[nodiscard]] std::string shell_line(const std::vector<std::string>& words);

}  // namespace seamark
