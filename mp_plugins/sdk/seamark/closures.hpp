// How a simulation's CPUE says that an area was closed, rather than that a value was lost.
#pragma once

#include <cstdint>
#include <cstring>

namespace seamark::mp {

/// A NaN of its own, so a procedure that does not ask sees a missing value like any other.
inline constexpr std::uint64_t kClosedBits = 0x7FF8'0000'000C'105EULL;

[[nodiscard]] inline double closed_value() {
  double value = 0.0;
  std::memcpy(&value, &kClosedBits, sizeof value);
  return value;
}

/// Whether this CPUE is missing because the study closes its area in that year.
[[nodiscard]] inline bool is_closed(double cpue) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &cpue, sizeof bits);
  return bits == kClosedBits;
}

}  // namespace seamark::mp
