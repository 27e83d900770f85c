#include "formats/text_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <system_error>

namespace seamark {
namespace {

constexpr std::size_t kLargestFile = std::size_t{80} << 20U;
constexpr int kPipeWaitMilliseconds = 500;

[[noreturn]] void refuse_large_file(const std::string& file) {
  throw InputError({file}, fmt::format("is larger than {} MB", kLargestFile >> 20U));
}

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

/// The name of a two- or four-byte encoding, from its mark or from where the zeros are; or null.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  bytes = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > bytes.size() / 4 + 2 * zeros[0]) return "UTF-16LE";
  return zeros[0] > bytes.size() / 4 + 2 * zeros[1] ? "UTF-16BE" : nullptr;
}

std::string converted_to_utf8(std::string_view bytes, const char* encoding,
                              const std::string& file) {
  // Text can triple in size, and is held more than once.
  if (bytes.size() > kLargestFile / 4) {
    throw InputError({file}, fmt::format("is larger than {} MB and not UTF-8; save it as UTF-8",
                                         kLargestFile >> 22U));
  }
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError({file}, fmt::format("this system cannot read {}; save it as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, &iconv_close);
  std::string text;
  std::array<char, 16384> buffer{};
  char* in = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool failed = iconv(opened, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (!failed) continue;
    throw InputError(
        {file, 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'))},
        fmt::format("is not UTF-8 or {} text; save the file as plain text in UTF-8", encoding));
  }
  return text;
}

/// Appends UTF-8 to `text` with its line ends made "\n", up to the first byte that is not UTF-8.
/// Returns whether there was none.
bool append_utf8(std::string_view bytes, const std::string& file, std::string& text, int& line) {
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  if (bytes.ends_with('\x1a')) bytes.remove_suffix(1);  // The end of a file, to DOS.
  text.reserve(bytes.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    if (byte >= 0x80) {
      const std::size_t length = utf8_length(bytes.substr(at));
      if (length == 0) return false;
      at += length - 1;
    } else if (byte >= ' ' || byte == '\t') {
      continue;
    } else if (byte == '\n') {
      ++line;
    } else if (byte == '\r') {
      text += bytes.substr(copied, at - copied);
      text += '\n';
      if (bytes.substr(at).starts_with("\r\r\n")) ++at;  // Windows line ends, converted twice.
      if (bytes.substr(at).starts_with("\r\n")) ++at;
      copied = at + 1;
      ++line;
    } else {
      throw InputError({file, line}, "is not UTF-8 text; save the file as plain text in UTF-8");
    }
  }
  text += bytes.substr(copied);
  return true;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const auto unreadable = [&] {
    const std::string reason = std::generic_category().message(errno);
    return InputError({path.string()}, "cannot be read: " + reason);
  };
  // Opened without blocking, so that a pipe to which nothing writes cannot hang the program.
  const int handle = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (handle < 0) throw unreadable();
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(fdopen(handle, "rb"), &std::fclose);
  struct stat status {};
  if (!file || fstat(handle, &status) != 0) throw unreadable();
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size > kLargestFile) refuse_large_file(path.string());
  const bool is_pipe = S_ISFIFO(status.st_mode);
  pollfd awaited{handle, POLLIN, 0};
  if (is_pipe) poll(&awaited, 1, kPipeWaitMilliseconds);
  if (fcntl(handle, F_SETFL, 0) != 0) throw unreadable();
  std::string bytes;
  bytes.reserve(size);
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    if (bytes.size() + count > kLargestFile) refuse_large_file(path.string());
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  if (is_pipe && bytes.empty()) throw InputError({path.string()}, "is a pipe with nothing in it");
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& file, Problems* notices) {
  const char* encoding = wide_encoding(bytes);
  int line = 1;
  if (encoding == nullptr) {
    if (std::string text; append_utf8(bytes, file, text, line)) return text;
    if (notices == nullptr) {
      throw InputError({file, line}, "is not UTF-8 text; save the file as plain text in UTF-8");
    }
    notices->push_back({{file, line},
                        "is not UTF-8, so it is read as Windows-1252 (Western European); if names "
                        "look wrong, save it as UTF-8"});
    encoding = "WINDOWS-1252";
    if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  }
  std::string text;
  line = 1;
  append_utf8(converted_to_utf8(bytes, encoding, file), file, text, line);
  return text;
}

}  // namespace seamark
