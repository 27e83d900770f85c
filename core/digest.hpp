// Fingerprints of files and text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace seamark {

/// SHA-256 in lower-case hexadecimal, as `sha256sum` prints it.
[[nodiscard]] std::string sha256(std::string_view bytes);

/// The SHA-256 of a file's contents. Throws std::system_error if it cannot be read.
[[nodiscard]] std::string sha256_of_file(const std::filesystem::path& path);

}  // namespace seamark
