// The generator behind every random stream.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>

namespace seamark {

/// PCG XSL RR 128/64 (O'Neill 2014), known as pcg64: a linear congruential generator modulo 2^128,
/// whose output is the xor of the state's halves, rotated by the state's top six bits.
class Pcg64 {
 public:
  using result_type = std::uint64_t;

  /// Each stream has its own odd increment.
  constexpr Pcg64(std::uint64_t seed, std::uint64_t stream)
      : increment_(2 * Wide{stream} + 1), state_(after(increment_ + seed)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  constexpr result_type operator()() {
    state_ = after(state_);
    const auto high = static_cast<std::uint64_t>(state_ >> 64U);
    return std::rotr(high ^ static_cast<std::uint64_t>(state_), static_cast<int>(high >> 58U));
  }

 private:
  using Wide = __uint128_t;
  static constexpr Wide kMultiplier = Wide{0x2360ed051fc65da4U} << 64U | 0x4385df649fccf645U;

  [[nodiscard]] constexpr Wide after(Wide state) const { return state * kMultiplier + increment_; }

  Wide increment_;
  Wide state_;
};

}  // namespace seamark
