// Arithmetic on runs of up to four of Highway's vectors, for simd/kernels.cpp alone.
//
// An array of ages is only a few vectors long, and each goes through a long chain of dependent
// operations. Taking each operation across a whole run gives the processor several chains at once.
#pragma once

#include <hwy/highway.h>

#include "om/kernels.hpp"

namespace seamark::om {
// Each instruction set must have its own copy of everything here.
namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, 8> kTag;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(kTag));
constexpr int kLanes = kWidth < 4 ? 4 : kWidth;
using Vector = hn::Vec<decltype(kTag)>;

HWY_INLINE Vector zero() { return hn::Zero(kTag); }

#if HWY_TARGET <= HWY_AVX2  // Or wider.

/// Within each pair of lanes, the sum of a's and then the sum of b's.
HWY_INLINE Vector pair_sums(Vector a, Vector b) {
  return hn::InterleaveLower(kTag, a, b) + hn::InterleaveUpper(kTag, a, b);
}

/// Adds a vector's halves until it has `kLeft` lanes.
template <int kLeft, class V>
HWY_INLINE auto folded(V v) {
  const hn::Half<hn::DFromV<V>> half;
  if constexpr (sizeof(V) == kLeft * sizeof(double)) {
    return v;
  } else {
    return folded<kLeft>(hn::LowerHalf(half, v) + hn::UpperHalf(half, v));
  }
}

HWY_INLINE double total(Vector sums) {
  const auto pair = folded<2>(sums);
  return hn::GetLane(pair + hn::Shuffle01(pair));
}

/// The totals of two vectors.
HWY_INLINE Census totals_of(Vector a, Vector b) {
  return __builtin_bit_cast(Census, folded<2>(pair_sums(a, b)).raw);
}

/// The totals of four vectors, in one store: a later vector load of separate stores would stall.
HWY_INLINE Caught totals_of(Vector a, Vector b, Vector c, Vector d) {
  const hn::FixedTag<double, 4> four;
  const auto ab = folded<4>(pair_sums(a, b));
  const auto cd = folded<4>(pair_sums(c, d));
  return __builtin_bit_cast(
      Caught, (hn::ConcatLowerLower(four, cd, ab) + hn::ConcatUpperUpper(four, cd, ab)).raw);
}

#else

HWY_INLINE double total(Vector sums) { return hn::GetLane(hn::SumOfLanes(kTag, sums)); }
HWY_INLINE Census totals_of(Vector a, Vector b) { return {total(a), total(b)}; }
HWY_INLINE Caught totals_of(Vector a, Vector b, Vector c, Vector d) {
  return {total(a), total(b), total(c), total(d)};
}

#endif

/// The last lane of `before`, and then all but the last of `v`.
HWY_INLINE Vector shifted(Vector before, [[maybe_unused]] Vector v) {
#if HWY_TARGET < HWY_AVX2
  return Vector{__builtin_shufflevector(before.raw, v.raw, 7, 8, 9, 10, 11, 12, 13, 14)};
#elif HWY_TARGET == HWY_AVX2
  return hn::CombineShiftRightLanes<1>(kTag, v, hn::ConcatLowerUpper(kTag, v, before));
#elif HWY_TARGET == HWY_SCALAR
  return before;
#else
  static_assert(kWidth == 2);
  return hn::CombineShiftRightLanes<1>(kTag, v, before);
#endif
}

template <int N>
struct Vectors {
  Vector at[N];  // NOLINT(modernize-avoid-c-arrays): std::array has inline functions.
};

template <int N, class Make>
HWY_INLINE Vectors<N> each(const Make& make) {
  Vectors<N> made;
#pragma GCC unroll 4
  for (int i = 0; i < N; ++i) made.at[i] = make(i);
  return made;
}

template <int N>
HWY_INLINE Vectors<N> operator+(const Vectors<N>& a, const Vectors<N>& b) {
  return each<N>([&](int i) { return a.at[i] + b.at[i]; });
}
template <int N>
HWY_INLINE Vectors<N> operator-(const Vectors<N>& a, const Vectors<N>& b) {
  return each<N>([&](int i) { return a.at[i] - b.at[i]; });
}
template <int N>
HWY_INLINE Vectors<N> operator*(const Vectors<N>& a, const Vectors<N>& b) {
  return each<N>([&](int i) { return a.at[i] * b.at[i]; });
}
template <int N>
HWY_INLINE Vectors<N> operator/(const Vectors<N>& a, const Vectors<N>& b) {
  return each<N>([&](int i) { return a.at[i] / b.at[i]; });
}
/// a b + c
template <int N>
HWY_INLINE Vectors<N> mul_add(const Vectors<N>& a, const Vectors<N>& b, const Vectors<N>& c) {
  return each<N>([&](int i) { return hn::MulAdd(a.at[i], b.at[i], c.at[i]); });
}
template <int N>
HWY_INLINE Vectors<N> least(const Vectors<N>& a, const Vectors<N>& b) {
  return each<N>([&](int i) { return hn::Min(a.at[i], b.at[i]); });
}
/// `value` where a < b, and 0 elsewhere.
template <int N>
HWY_INLINE Vectors<N> where_below(const Vectors<N>& a, const Vectors<N>& b,
                                  const Vectors<N>& value) {
  return each<N>([&](int i) { return hn::IfThenElseZero(a.at[i] < b.at[i], value.at[i]); });
}
template <int N>
HWY_INLINE void add_products(Vector& sum, const Vectors<N>& a, const Vectors<N>& b) {
#pragma GCC unroll 4
  for (int i = 0; i < N; ++i) sum = hn::MulAdd(a.at[i], b.at[i], sum);
}

/// Each value moved one place up. `carry` is the vector before these, and becomes the last of them.
template <int N>
HWY_INLINE Vectors<N> shifted_up(const Vectors<N>& values, Vector& carry) {
  return each<N>([&](int i) {
    const Vector before = carry;
    carry = values.at[i];
    return shifted(before, carry);
  });
}

/// N vectors of every array, from position `first`.
template <int N>
struct Run {
  int first;

  static HWY_INLINE Vectors<N> all(double value) {
    return each<N>([&](int) { return hn::Set(kTag, value); });
  }
  HWY_INLINE Vectors<N> load(const double* values) const {
    return each<N>([&](int i) { return hn::LoadU(kTag, values + first + i * kWidth); });
  }
  HWY_INLINE void store(const Vectors<N>& vectors, double* values) const {
#pragma GCC unroll 4
    for (int i = 0; i < N; ++i) hn::StoreU(vectors.at[i], kTag, values + first + i * kWidth);
  }
};

/// Runs that cover 0..count.
struct AnyRuns {
  int count;

  template <class Body>
  HWY_INLINE void operator()(const Body& body) const {
    int first = 0;
    for (; count - first >= 4 * kWidth; first += 4 * kWidth) body(Run<4>{first});
    if constexpr (kWidth == kLanes) {
      if (count - first == 3 * kWidth) return body(Run<3>{first});
      if (count - first == kWidth) return body(Run<1>{first});
    }
    if (count - first == 2 * kWidth) body(Run<2>{first});
  }
};

/// The same for a count of N vectors.
template <int N>
struct OneRun {
  static constexpr int count = N * kWidth;

  template <class Body>
  HWY_INLINE void operator()(const Body& body) const {
    body(Run<N>{0});
  }
};

/// Calls `kernel` with something that calls a body with runs that cover 0..count. For the commonest
/// counts that is one run, and the kernel is compiled without loops.
template <class Kernel>
HWY_INLINE auto with_runs(int count, const Kernel& kernel) {
  if constexpr (kWidth == 8) {
    if (count == 2 * kWidth) return kernel(OneRun<2>{});
    if (count == 3 * kWidth) return kernel(OneRun<3>{});
  }
  if constexpr (kWidth >= 4) {
    if (count == 4 * kWidth) return kernel(OneRun<4>{});
  }
  return kernel(AnyRuns{count});
}

template <class Body>
HWY_INLINE void in_runs(int count, const Body& body) {
  with_runs(
      count, [&](auto runs) __attribute__((always_inline)) { runs(body); });
}

/// The sum over `number` columns, `stride` apart, of factor(column) x that column.
template <int N>
HWY_INLINE Vectors<N> combination(Run<N> run, const double* column, const double* factors,
                                  int number, int stride) {
  auto sum = run.all(factors[0]) * run.load(column);
  for (int i = 1; i < number; ++i) {
    column += stride;
    sum = mul_add(run.all(factors[i]), run.load(column), sum);
  }
  return sum;
}

/// exp(-x) for x >= 0, within 2e-15 of itself, and 0 above 700. With x = r - k ln 2 and
/// |r| <= ln 2 / 2, it is 2^k times the [5/5] Pade approximant of exp(-r). That takes half the
/// operations of Highway's Exp, which covers every x.
template <int N>
HWY_INLINE Vectors<N> exp_of_minus(const Vectors<N>& x) {
  const auto all = [](double value) { return Run<N>::all(value); };
  constexpr double kRounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
  constexpr double kLn2High = 0x1.62e42feep-1;
  constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
  const auto rounded = mul_add(x, all(-0x1.71547652b82fep0), all(kRounder));
  const auto k = rounded - all(kRounder);
  const auto r = mul_add(k, all(kLn2Low), mul_add(k, all(kLn2High), x));
  const auto r2 = r * r;
  const auto even = mul_add(mul_add(r2, all(30.0), all(3360.0)), r2, all(30240.0));
  const auto odd = r * mul_add(r2 + all(420.0), r2, all(15120.0));
  const auto near_one = (even - odd) / (even + odd);
  const hn::RebindToSigned<decltype(kTag)> bits;
  return where_below(x, all(700.0), each<N>([&](int i) {
                       const auto exponent = hn::ShiftLeft<52>(hn::BitCast(bits, rounded.at[i]));
                       return hn::BitCast(kTag, hn::BitCast(bits, near_one.at[i]) + exponent);
                     }));
}

}  // namespace
}  // namespace seamark::om
