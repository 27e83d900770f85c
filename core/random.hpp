// Keyed random streams. A draw depends on its key alone, never on what else was drawn.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/pcg.hpp"

namespace seamark {

/// A 64-bit hash of a path such as (seed, simulation, purpose, year).
class StreamKey {
 public:
  constexpr explicit StreamKey(std::uint64_t seed) : hash_(mix(seed)) {}

  /// The key one step further down the path.
  [[nodiscard]] constexpr StreamKey with(std::uint64_t number) const {
    return StreamKey(hash_ ^ mix(~number));
  }
  [[nodiscard]] constexpr StreamKey with(std::string_view purpose) const {
    std::uint64_t fnv = 0xcbf29ce484222325U;  // FNV-1a
    for (const char letter : purpose) {
      fnv = (fnv ^ static_cast<unsigned char>(letter)) * 0x100000001b3U;
    }
    return with(fnv);
  }
  [[nodiscard]] constexpr std::uint64_t hash() const { return hash_; }

 private:
  /// The SplitMix64 step (Steele, Lea and Flood 2014).
  static constexpr std::uint64_t mix(std::uint64_t x) {
    x += 0x9e3779b97f4a7c15U;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
  }

  std::uint64_t hash_;
};

/// Draws from one pcg stream. The distributions are Boost's or our own, because those of
/// <random> differ between standard libraries.
class Random {
 public:
  /// pcg streams that share a state are related, so the key sets both state and stream.
  explicit Random(StreamKey key) : engine_(key.hash(), key.with(0).hash()) {}

  /// Uniform on the open interval (0, 1).
  double uniform() { return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52; }
  /// Fills the span with uniform whole numbers below 2^bits, for bits from 1 to 31.
  void whole_numbers(std::span<std::int32_t> numbers, unsigned bits);
  /// Standard normal.
  double normal();
  /// Gamma with this shape and scale 1.
  double gamma(double shape);
  /// Lognormal with mean 1 and this standard deviation of its logarithm.
  double lognormal(double log_sd);
  /// Successes in `trials` trials.
  std::int64_t binomial(std::int64_t trials, double chance);
  /// Shares `trials` among the cells in proportion to `weights`. All counts are 0 if all
  /// weights are.
  void multinomial(std::int64_t trials, std::span<const double> weights, std::span<double> counts);

 private:
  std::int64_t invert_binomial(std::int64_t trials, double chance);

  Pcg64 engine_;
};

/// The log-scale standard deviation of a lognormal with this CV: sqrt(ln(1 + CV^2)).
[[nodiscard]] double log_sd_of_cv(double cv);

}  // namespace seamark
