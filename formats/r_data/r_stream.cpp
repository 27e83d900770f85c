#include "formats/r_data/r_stream.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include "core/errors.hpp"

namespace seamark {
namespace {

constexpr std::size_t kRStreamPiece = 1U << 16U;

/// What can be inflated in well under a second; or more, if the file is itself large.
std::uint64_t most_inflated(std::string_view bytes) {
  const std::uint64_t quick = bytes.starts_with("BZh") ? 160'000'000 : 240'000'000;
  return std::max<std::uint64_t>(quick, 8 * bytes.size());
}

}  // namespace

RStream::RStream(std::string_view bytes, const std::string& label)
    : inflater_(bytes, label),
      label_(label),
      buffer_(kRStreamPiece),
      limit_(most_inflated(bytes)) {}

void RStream::refuse(const std::string& cause) const { throw InputError({label_}, cause); }

void RStream::expect(std::uint64_t count) const {
  if (count <= limit_ - taken_) return;
  refuse(fmt::format(
      "is damaged, or holds more than {} MB, which is the limit. Save the one object by itself "
      "with saveRDS(), or with fewer simulations",
      limit_ / 1'000'000));
}

std::string_view RStream::next(std::uint64_t most) {
  if (unread_.empty()) unread_ = {buffer_.data(), inflater_.read(buffer_)};
  if (unread_.empty()) refuse("is cut short: it ends within an R object");
  const std::string_view piece = unread_.substr(0, most);
  expect(piece.size());
  taken_ += piece.size();
  unread_.remove_prefix(piece.size());
  return piece;
}

std::uint64_t RStream::big_endian(std::size_t width) {
  std::uint64_t value = 0;
  while (width > 0) {
    const std::string_view piece = next(width);
    for (const char byte : piece) value = value << 8U | static_cast<unsigned char>(byte);
    width -= piece.size();
  }
  return value;
}

std::int32_t RStream::integer() { return static_cast<std::int32_t>(big_endian(4)); }

double RStream::real() { return std::bit_cast<double>(big_endian(8)); }

std::string RStream::text(std::size_t count) {
  std::string read;
  while (read.size() < count) read += next(count - read.size());
  return read;
}

void RStream::skip(std::uint64_t count) {
  expect(count);
  while (count > 0) count -= next(count).size();
}

void RStream::finish() {
  if (!unread_.empty() || inflater_.read(buffer_) > 0)
    refuse("is damaged: more follows the end of its R objects");
}

}  // namespace seamark
