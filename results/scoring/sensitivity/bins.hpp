// An uncertain input, reduced to the bin that each simulation falls in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "results/scoring/pool.hpp"

namespace seamark::results {

struct BinnedInput {
  std::vector<std::uint16_t> bin_of;  ///< By simulation.
  /// By bin, in increasing order. A last bin with NaN has the models that lack the input.
  std::vector<double> means;
  std::vector<std::string> levels = {};  ///< By bin, for a factor. Its bins are never joined.
  /// Each model lies in one bin, so the bins' weights have no Monte Carlo error.
  bool is_set_by_model = false;
};

/// Whether the values differ by more than rounding. A NaN differs from any number.
[[nodiscard]] bool values_vary(std::span<const double> values);

/// Up to 250 bins with about equal numbers of simulations, and at least two each. Equal values
/// share a bin.
[[nodiscard]] BinnedInput bin_values(std::span<const double> values, const Pool& pool);

/// `level_of` has a position in `levels` for each model.
[[nodiscard]] BinnedInput bin_levels(std::vector<std::string> levels,
                                     const std::vector<std::size_t>& level_of,
                                     std::size_t sims_per_model);

/// Neighbouring bins, joined into wider ranges.
struct Ranges {
  std::vector<std::size_t> range_of;  ///< By bin.
  std::size_t count = 0;
};

/// About `wanted` ranges with equal numbers of scores, given the number in each bin. A range has
/// at least two, unless it is a level or the input is lacking.
[[nodiscard]] Ranges join_bins(const BinnedInput& input, std::span<const std::int64_t> counts,
                               double wanted);

}  // namespace seamark::results
