// Working values that may be too many for memory.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace seamark::results {

/// An array of numbers. A small one is in memory. A large one is in a file of the temporary folder
/// that has no name, so that nothing is left behind however the program ends.
class Scratch {
 public:
  static constexpr std::size_t kMostBytesInMemory = 16U << 20U;

  /// Every function throws std::system_error if the file cannot be made, written or read.
  explicit Scratch(std::size_t size);

  void write(std::size_t first, std::span<const double> values);
  /// Only what has been written may be read.
  void read(std::size_t first, std::span<double> values) const;

 private:
  struct Close {
    void operator()(std::FILE* file) const;
  };

  void seek(std::size_t first, std::size_t count) const;
  [[noreturn]] void fail(int error) const;

  std::size_t size_;
  std::vector<double> memory_;
  std::string folder_;
  std::unique_ptr<std::FILE, Close> file_;
};

}  // namespace seamark::results
