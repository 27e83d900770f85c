// The one place where a file's bytes are read, and where bytes become text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/errors.hpp"

namespace seamark {

/// Throws an InputError if the file cannot be read or is larger than 80 MB.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path);

/// UTF-8 without a byte order mark, with "\n" ending each line, from UTF-8, UTF-16 or UTF-32. Given
/// `notices`, bytes that are none of these are read as Windows-1252, and that is noted. Throws an
/// InputError that names `file` and the line if the bytes are not text.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& file,
                                      Problems* notices = nullptr);

}  // namespace seamark
