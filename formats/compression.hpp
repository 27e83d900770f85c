// Files that may be compressed with gzip, bzip2 or xz. Each is known by its first bytes.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace seamark {

[[nodiscard]] bool is_compressed(std::string_view bytes);

/// Gives a file's contents piece by piece, so that a reader can stop as soon as it sees a fault.
/// Bytes that are not compressed pass as they are. A damaged or truncated stream is an InputError.
class Inflater {
 public:
  /// The bytes must outlive it.
  Inflater(std::string_view bytes, std::string label);
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater();

  /// Fills the buffer, unless the contents end first. Returns the number of bytes.
  std::size_t read(std::span<char> buffer);

  class Codec;

 private:
  std::string_view rest_;
  std::string label_;
  std::unique_ptr<Codec> codec_;
  bool is_plain_;
};

/// The whole contents. Throws InputError if there are more than `most` bytes.
[[nodiscard]] std::string inflated(std::string_view bytes, const std::string& label,
                                   std::size_t most);

/// Up to this many of the first bytes of the contents.
[[nodiscard]] std::string inflated_start(std::string_view bytes, const std::string& label,
                                         std::size_t count);

}  // namespace seamark
