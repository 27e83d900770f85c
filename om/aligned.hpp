// Vectors whose values start on a cache line, so that no load of a kernel straddles two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace seamark::om {

inline constexpr std::size_t kCacheLine = 64;

/// It takes one line more than it needs, and keeps the gap's size in the byte before the values.
/// The C library's own aligned allocation is several times slower.
template <class Value>
struct LineAllocator {
  using value_type = Value;

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}
  bool operator==(const LineAllocator&) const = default;

  [[nodiscard]] Value* allocate(std::size_t count) {
    auto* block = static_cast<unsigned char*>(::operator new(count * sizeof(Value) + kCacheLine));
    const std::size_t gap = kCacheLine - reinterpret_cast<std::uintptr_t>(block) % kCacheLine;
    block[gap - 1] = static_cast<unsigned char>(gap);
    return reinterpret_cast<Value*>(block + gap);
  }
  void deallocate(Value* values, std::size_t /*count*/) {
    auto* start = reinterpret_cast<unsigned char*>(values);
    ::operator delete(start - start[-1]);
  }
};

using Aligned = std::vector<double, LineAllocator<double>>;

}  // namespace seamark::om
