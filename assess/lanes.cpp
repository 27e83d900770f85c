#include "assess/lanes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace seamark::assess {
namespace {

using LaneBits [[gnu::vector_size(sizeof(Lanes))]] = std::uint64_t;

/// ln 2 in two parts, of which the first has exact multiples.
constexpr double kLn2High = 6.93147180369123816490e-01;
constexpr double kLn2Low = 1.90821492927058770002e-10;
constexpr int kFractionBits = 52;
constexpr int kExponentBias = 1023;
/// Adding this rounds a small number to a whole one, which the sum holds in its lowest bits.
constexpr double kRounder = 0x1.8p52;

/// With x = 2^k (1 + f) and s = f / (2 + f), ln x = k ln 2 + 2 atanh(s). The polynomial is
/// fdlibm's. x must be a normal number above 0.
[[gnu::always_inline]] inline Lanes log_of_normal(Lanes x) {
  constexpr auto kRootHalf = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  const LaneBits bits =
      __builtin_bit_cast(LaneBits, x) + (std::bit_cast<std::uint64_t>(1.0) - kRootHalf);
  const Lanes k =
      __builtin_bit_cast(Lanes, (bits >> kFractionBits) + std::bit_cast<std::uint64_t>(kRounder)) -
      (kRounder + kExponentBias);
  const Lanes f = __builtin_bit_cast(Lanes, (bits & ((1ULL << kFractionBits) - 1)) + kRootHalf) - 1;
  const Lanes s = f / (2 + f);
  const Lanes z = s * s;
  const Lanes w = z * z;
  const Lanes even =
      w * (0.3999999999940941908 + w * (0.2222219843214978396 + w * 0.1531383769920937332));
  const Lanes odd =
      z * (0.6666666666666735130 +
           w * (0.2857142874366239149 + w * (0.1818357216161805012 + w * 0.1479819860511658591)));
  const Lanes half_square = 0.5 * f * f;
  return s * (half_square + (odd + even)) + (k * kLn2Low - half_square) + f + k * kLn2High;
}

/// With -x = k ln 2 + r, 1 - exp(-x) = (1 - 2^k) - 2^k (exp(r) - 1), by Taylor's series to r^13.
[[gnu::always_inline]] inline Lanes share_lost(Lanes rate) {
  const Lanes x = -smaller(rate, in_all_lanes(50.0));  // From there on, the share is 1.
  const Lanes rounded = x * std::numbers::log2e + kRounder;
  const Lanes k = rounded - kRounder;
  const Lanes r = x - k * kLn2High - k * kLn2Low;
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const Lanes low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const Lanes middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const Lanes high =
      (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
  const Lanes power = __builtin_bit_cast(
      Lanes, (__builtin_bit_cast(LaneBits, rounded) + kExponentBias) << kFractionBits);
  return (1 - power) - power * (r + r2 * (low + r4 * (middle + r4 * high)));
}

}  // namespace

SEAMARK_WIDE double dot(std::span<const double> a, std::span<const double> b) {
  Lanes sums{};
  Lanes others{};  // A second sum need not wait for the first.
  std::size_t i = 0;
  for (; i + 2 * kLanes <= a.size(); i += 2 * kLanes) {
    sums += load(&a[i]) * load(&b[i]);
    others += load(&a[i + kLanes]) * load(&b[i + kLanes]);
  }
  if (i + kLanes <= a.size()) {
    sums += load(&a[i]) * load(&b[i]);
    i += kLanes;
  }
  double rest = 0.0;
  for (; i < a.size(); ++i) rest += a[i] * b[i];
  return sum_of(sums + others) + rest;
}

SEAMARK_WIDE void add_multiple(double factor, std::span<const double> x, std::span<double> y) {
  std::size_t i = 0;
  for (; i + kLanes <= x.size(); i += kLanes) store(load(&y[i]) + factor * load(&x[i]), &y[i]);
  for (; i < x.size(); ++i) y[i] += factor * x[i];
}

SEAMARK_WIDE void take_logs(std::span<double> values) {
  using Limits = std::numeric_limits<double>;
  const std::size_t grouped = values.size() / kLanes * kLanes;
  Lanes unusual{};
  for (std::size_t i = 0; i < grouped; i += kLanes) {
    const Lanes x = load(&values[i]);
    unusual += ((x >= Limits::min()) & (x <= Limits::max())) ? Lanes{} : in_all_lanes(1.0);
  }
  std::size_t i = 0;
  if (sum_of(unusual) == 0.0) {
    for (; i < grouped; i += kLanes) store(log_of_normal(load(&values[i])), &values[i]);
  }
  for (; i < values.size(); ++i) values[i] = std::log(values[i]);
}

SEAMARK_WIDE void take_shares_lost(std::span<double> rates) {
  std::size_t i = 0;
  for (; i + kLanes <= rates.size(); i += kLanes) store(share_lost(load(&rates[i])), &rates[i]);
  for (; i < rates.size(); ++i) rates[i] = -std::expm1(-rates[i]);
}

}  // namespace seamark::assess
