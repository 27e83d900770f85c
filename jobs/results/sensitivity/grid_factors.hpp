// The factors of a grid. A results file holds a grid as its list of models, so they are recovered
// from the models' names, such as M_0.1_steepness_low.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace seamark::jobs {

struct GridFactor {
  std::string name;  ///< Empty for the entries of `models` that the grid is crossed with.
  std::vector<std::string> levels;
  std::vector<std::size_t> level_of;  ///< By model.
};

/// In the grid's order. Empty unless the names are every combination of some factors' levels, with
/// the last factor changing fastest. Any names that start alike, up to a `_`, are one factor.
[[nodiscard]] std::vector<GridFactor> grid_factors(const std::vector<std::string>& models);

}  // namespace seamark::jobs
