// Runs work in a forked copy of this process, so that a crash or a hang costs only that work.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "core/function_ref.hpp"

namespace seamark::mse {

/// Zeroed memory that children made after it share with their parent.
class SharedMemory {
 public:
  explicit SharedMemory(std::size_t bytes);
  ~SharedMemory();
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;

  /// The memory as plain values, of a type for which all zero bytes are valid.
  template <class Plain>
  [[nodiscard]] std::span<Plain> as() const {
    return {static_cast<Plain*>(memory_), bytes_ / sizeof(Plain)};
  }

 private:
  void* memory_;
  std::size_t bytes_;
};

struct ChildEnd {
  enum class How { finished, threw, crashed, hung };
  How how = How::finished;
  /// What the work returned; or the exception's message; or how the child died, such as "it
  /// crashed (Segmentation fault)".
  std::string text;
};

/// Waits for `work`, and kills it once `progress` has stayed the same for `timeout` seconds. Time
/// for which either process was suspended does not count. The child has one thread, dies with its
/// parent, and runs none of the parent's exit or signal handlers.
[[nodiscard]] ChildEnd run_in_child(FunctionRef<std::string()> work,
                                    FunctionRef<std::int64_t()> progress, double timeout);

}  // namespace seamark::mse
