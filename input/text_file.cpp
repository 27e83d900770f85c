#include "input/text_file.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "core/errors.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kLargestFile = std::size_t{256} << 20U;

/// The bytes in the first character, or 0 if it is not valid UTF-8 (RFC 3629, section 4).
std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const std::size_t length = 2U + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
  if (text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) < 0x80 || byte(i) > 0xbf) return 0;
  }
  const bool overlong = (lead == 0xe0 && byte(1) < 0xa0) || (lead == 0xf0 && byte(1) < 0x90);
  const bool unassigned = (lead == 0xed && byte(1) > 0x9f) || (lead == 0xf4 && byte(1) > 0x8f);
  return overlong || unassigned ? 0 : length;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const auto unreadable = [&] {
    const std::string reason = std::generic_category().message(errno);
    return InputError({path.string()}, "cannot be read: " + reason);
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > kLargestFile) throw InputError({path.string()}, "is larger than 256 MB");
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  std::string text;
  text.reserve(bytes.size());
  int line = 1;
  while (!bytes.empty()) {
    if (bytes.starts_with("\r\n")) bytes.remove_prefix(1);
    const std::size_t length = utf8_length(bytes);
    const auto first = static_cast<unsigned char>(bytes.front());
    if (first == '\n' || first == '\r') {
      text += '\n';
      ++line;
    } else if (length == 0 || (first < ' ' && first != '\t')) {
      throw InputError({file, line}, "is not UTF-8 text; save the file as plain text in UTF-8");
    } else {
      text += bytes.substr(0, length);
    }
    bytes.remove_prefix(length);
  }
  return text;
}

std::string latin1_to_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    const unsigned first = static_cast<unsigned char>(bytes.front());
    if (length > 0) {
      text += bytes.substr(0, length);
    } else if (first < 0xa0) {
      text += "\xef\xbf\xbd";
    } else {
      text += static_cast<char>(0xc0U | (first >> 6U));
      text += static_cast<char>(0x80U | (first & 0x3fU));
    }
    bytes.remove_prefix(length > 0 ? length : 1);
  }
  return text;
}

}  // namespace seamark::input
