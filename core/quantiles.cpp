#include "core/quantiles.hpp"

#include <algorithm>
#include <cmath>

namespace seamark {

std::vector<double> quantiles(std::vector<double> values,
                              const std::vector<double>& probabilities) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::vector<double> found(probabilities.size(), std::nan(""));
  for (std::size_t i = 0; i < found.size() && !values.empty(); ++i) {
    const double rank = probabilities[i] * static_cast<double>(values.size() - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), below, values.end());
    const double part = rank - std::floor(rank);
    const double next = part > 0.0 ? *std::min_element(below + 1, values.end()) : *below;
    found[i] = next == *below ? next : *below + part * (next - *below);
  }
  return found;
}

}  // namespace seamark
