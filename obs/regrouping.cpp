#include "obs/regrouping.hpp"

#include <algorithm>

namespace seamark::obs {

void regroup_ages(std::span<const double> counts, std::span<double> regrouped) {
  std::ranges::fill(regrouped, 0.0);
  for (std::size_t age = 0; age < counts.size(); ++age)
    regrouped[std::min(age, regrouped.size() - 1)] += counts[age];
}

void regroup_lengths(std::span<const double> counts, std::span<const double> edges,
                     std::span<double> regrouped, std::span<const double> new_edges) {
  std::ranges::fill(regrouped, 0.0);
  std::size_t to = 0;
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    const double width = edges[bin + 1] - edges[bin];
    double from = edges[bin];
    for (; to + 1 < regrouped.size() && new_edges[to + 1] < edges[bin + 1]; ++to) {
      if (new_edges[to + 1] <= from) continue;
      regrouped[to] += counts[bin] * ((new_edges[to + 1] - from) / width);
      from = new_edges[to + 1];
    }
    regrouped[to] += counts[bin] * ((edges[bin + 1] - from) / width);
  }
}

}  // namespace seamark::obs
