// Fingerprints of files and text.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace seamark {

/// SHA-256 in lower-case hexadecimal, as `sha256sum` prints it.
[[nodiscard]] std::string sha256(std::string_view bytes);

/// The SHA-256 of a file's contents. Throws std::system_error if it cannot be read.
[[nodiscard]] std::string sha256_of_file(const std::filesystem::path& path);

/// XXH128, which shows accidental damage to gigabytes in little more time than it takes to read
/// them.
class Checksum {
 public:
  Checksum();

  void add(std::string_view bytes);
  /// Reads the stream to its end.
  void add(std::istream& stream);
  /// Of all that was added, as `xxh128sum` prints it.
  [[nodiscard]] std::string hex() const;

 private:
  struct Free {
    void operator()(XXH3_state_s* state) const;
  };
  std::unique_ptr<XXH3_state_s, Free> state_;
};

}  // namespace seamark
