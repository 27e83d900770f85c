// The quantiles of a sample.
#pragma once

#include <vector>

namespace seamark {

/// Q(p) is at position p (n - 1) among the sorted values, counted from 0, and linear between them,
/// as in R and numpy by default. NaNs are left out; if there is nothing else, Q is NaN.
[[nodiscard]] std::vector<double> quantiles(std::vector<double> values,
                                            const std::vector<double>& probabilities);

}  // namespace seamark
