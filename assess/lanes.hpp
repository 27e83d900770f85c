// Arithmetic on four numbers at once, for the estimators' loops over years.
//
// Every processor does the same operations in the same order, so the results do not depend on
// which instructions it has.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>

/// Compiles a function once more for AVX2, which is used if the processor has it. The function
/// must not throw.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define SEAMARK_WIDE [[gnu::target_clones("avx2", "default"), gnu::flatten]]
#else
#define SEAMARK_WIDE
#endif

namespace seamark::assess {

inline constexpr std::size_t kLanes = 4;
using Lanes [[gnu::vector_size(kLanes * sizeof(double))]] = double;

/// The length of an array that holds `count` numbers in whole groups of lanes.
constexpr std::size_t padded(std::size_t count) { return (count + kLanes - 1) / kLanes * kLanes; }

[[gnu::always_inline]] inline Lanes load(const double* from) {
  Lanes values;
  std::memcpy(&values, from, sizeof values);
  return values;
}
[[gnu::always_inline]] inline void store(Lanes values, double* to) {
  std::memcpy(to, &values, sizeof values);
}
[[gnu::always_inline]] inline Lanes in_all_lanes(double x) { return Lanes{x, x, x, x}; }
[[gnu::always_inline]] inline Lanes larger(Lanes a, Lanes b) { return a < b ? b : a; }
[[gnu::always_inline]] inline Lanes smaller(Lanes a, Lanes b) { return b < a ? b : a; }
[[gnu::always_inline]] inline double sum_of(Lanes x) { return (x[0] + x[2]) + (x[1] + x[3]); }
[[gnu::always_inline]] inline double largest_of(Lanes x) {
  return std::max(std::max(x[0], x[2]), std::max(x[1], x[3]));
}

/// The sum of a[i] b[i], over the length of a.
[[nodiscard]] double dot(std::span<const double> a, std::span<const double> b);
/// Adds factor x[i] to each y[i].
void add_multiple(double factor, std::span<const double> x, std::span<double> y);
/// Replaces each x by ln x, to about one unit in the last place.
void take_logs(std::span<double> values);
/// Replaces each rate x, which must not be negative, by 1 - exp(-x), about as accurately.
void take_shares_lost(std::span<double> rates);

}  // namespace seamark::assess
