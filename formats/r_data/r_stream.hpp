// The big-endian numbers and the bytes of an R file, up to a limit on its inflated size.
#pragma once

#include <cstdint>
#include <string>
#include <vector>
#include "formats/compression.hpp"

namespace seamark {

class RStream {
 public:
  /// The bytes must outlive it.
  RStream(std::string_view bytes, const std::string& label);

  [[nodiscard]] std::int32_t integer();
  [[nodiscard]] double real();
  [[nodiscard]] std::string text(std::size_t count);
  void skip(std::uint64_t count);
  /// Refuses the file if this many more bytes would take it past the limit.
  void expect(std::uint64_t count) const;
  /// Reads to the end, so that the checksum of a compressed file is tested.
  void finish();

  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  /// Between 1 and `most` bytes.
  std::string_view next(std::uint64_t most);
  std::uint64_t big_endian(std::size_t width);

  Inflater inflater_;
  std::string label_;
  std::vector<char> buffer_;
  std::string_view unread_;
  std::uint64_t limit_;
  std::uint64_t taken_ = 0;
};

}  // namespace seamark
