// The age-length key: how each age's lengths spread over the cells of a grid.
#pragma once

#include <span>
#include <vector>

#include "om/aligned.hpp"
#include "om/length_grid.hpp"

namespace seamark::om {

/// p(l|a) is the normal density at the cells' midpoints, with mean L(a) and sd cv L(a), scaled to
/// sum to 1 over cells. It is 0 where L(a) = 0.
///
/// On a fine grid, averaging a curve over a cell of width h adds h^2 / 12 to the variance, so the
/// key's own is less by that much (Sheppard's correction).
class LengthKey {
 public:
  /// Allocates only if the key has grown.
  void build(const LengthGrid& grid, std::span<const double> mean_length, double cv);
  /// Makes this the key from ages to a fine grid's bins, of the animals that a curve lets through:
  /// the sum over each bin's cells of p(l|a) at_length(l). The last bin takes all longer ones too.
  void gather(const LengthGrid& grid, const LengthKey& fine, const double* at_length);

  /// at_age(a) = sum over l of p(l|a) at_length(l)
  void average_by_age(const double* at_length, double* at_age) const;
  /// at_length(l) = sum over a of p(l|a) at_age(a). `at_length` must be padded, and the key's cells
  /// must be the bins.
  void spread_by_length(const double* at_age, double* at_length) const;

 private:
  /// The cells of a fine grid that an age reaches.
  struct Window {
    int first;
    int cells;
    std::size_t offset;  ///< Of its column in shares_.
  };

  void place_windows(const LengthGrid& grid, std::span<const double> mean_length, double cv);

  int cells_ = 0;
  int ages_ = 0;
  std::vector<Window> windows_;  ///< By age; empty if every column has all the cells.
  Aligned shares_;               ///< A padded column for each age.
};

}  // namespace seamark::om
