// The age-length key: how each age's lengths spread over the length bins.
#pragma once

#include <span>
#include <vector>

#include "om/aligned.hpp"

namespace seamark::om {

/// The midpoint of each bin.
[[nodiscard]] std::vector<double> bin_midpoints(std::span<const double> edges);

/// p(l|a) is the normal density at the bins' midpoints, with mean L(a) and sd cv L(a), scaled to
/// sum to 1 over bins. It is 0 where L(a) = 0.
class LengthKey {
 public:
  /// Allocates only if the key has grown.
  void build(std::span<const double> midpoints, std::span<const double> mean_length, double cv);

  /// at_age(a) = sum over l of p(l|a) at_length(l)
  void average_by_age(const double* at_length, double* at_age) const;
  /// at_length(l) = sum over a of p(l|a) at_age(a). `at_length` must be padded.
  void spread_by_length(const double* at_age, double* at_length) const;

 private:
  int bins_ = 0;
  int ages_ = 0;
  Aligned shares_;  ///< A padded column of bins for each age.
};

}  // namespace seamark::om
