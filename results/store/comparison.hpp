// Compares fresh results with stored ones, value by value.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "results/store/reader.hpp"

namespace seamark::results {

/// How the axes or datasets of stored results differ from those of a fresh run, or "" if they do
/// not. A file from another build may lack datasets that this one makes.
[[nodiscard]] std::string layout_difference(const Layout& stored, const Layout& fresh,
                                            bool same_build);

/// The stored datasets that a fresh run does not make, such as a user's own. They are not compared.
[[nodiscard]] std::vector<std::string> added_datasets(const Layout& stored, const Layout& fresh);

/// Where values differ: each dataset's path, with a procedure's label if it has that axis.
using Differences = std::set<std::pair<std::string, std::string>>;

/// A difference is measured against the largest finite value in its simulation's series, so that
/// the last digits of a collapsed stock do not count for more than they matter.
class Comparison {
 public:
  /// With a tolerance of 0, values must be the same to the bit; any NaN equals any other.
  Comparison(const Reader& stored, double tolerance);

  void add(const Block& fresh);

  [[nodiscard]] std::int64_t values() const { return values_; }
  [[nodiscard]] std::int64_t beyond_tolerance() const { return beyond_; }
  [[nodiscard]] double largest() const { return largest_; }
  /// The first value beyond the tolerance, by simulation and then as its causes come first: draws,
  /// history, reference points, projection, and the earliest year.
  [[nodiscard]] const std::string& first() const { return first_; }
  [[nodiscard]] const Differences& differences() const { return differences_; }

 private:
  using Rank = std::array<std::int64_t, 5>;

  void compare_row(int field, int procedure, std::int64_t sim, std::span<const double> stored,
                   std::span<const double> fresh);

  const Reader& stored_;
  double tolerance_;
  std::int64_t values_ = 0;
  std::int64_t beyond_ = 0;
  double largest_ = 0.0;
  std::optional<Rank> first_rank_;
  std::string first_;
  Differences differences_;
};

}  // namespace seamark::results
