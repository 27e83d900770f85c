// The one place where a file's bytes are read, and where bytes become text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace seamark::input {

/// Throws an InputError if the file cannot be read or is larger than 256 MB.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path);

/// UTF-8 without a byte order mark, with "\n" ending each line. Throws an InputError that names
/// `file` and the line if the bytes are not text.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& file);

/// The bytes with each one that is not part of a UTF-8 character read as Latin-1, in which older
/// spreadsheets save accents and no-break spaces. Those without a letter there become U+FFFD.
[[nodiscard]] std::string latin1_to_utf8(std::string_view bytes);

}  // namespace seamark::input
