#include "results/scoring/sensitivity/bins.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "results/scoring/ties.hpp"

namespace seamark::results {
namespace {

constexpr std::size_t kMostBins = 250;
constexpr std::size_t kMostSorted = 50000;

/// The lowest value of each bin after the first, then infinity up to a power of two.
using BinEdges = std::array<double, 256>;

/// Quantiles of the values, or of an evenly spaced sample of many. Gives the number of bins.
std::size_t place_edges(std::span<const double> values, BinEdges& edges) {
  std::vector<double> sorted;
  const std::size_t step = (values.size() / kMostSorted) | 1U;
  for (std::size_t i = 0; i < values.size(); i += step) {
    if (!std::isnan(values[i])) sorted.push_back(values[i]);
  }
  std::ranges::sort(sorted);
  edges.fill(HUGE_VAL);
  const std::size_t wanted = std::min(kMostBins, sorted.size() / 2);
  std::size_t placed = 0;
  for (std::size_t j = 1; j < wanted; ++j) {
    const double quantile = sorted[j * sorted.size() / wanted];
    const double last = placed == 0 ? sorted.front() : edges[placed - 1];
    if (quantile < last) continue;
    // A value that fills a bin gets one to itself.
    edges[placed++] = quantile > last ? quantile : std::nextafter(quantile, HUGE_VAL);
  }
  return placed + 1;
}

/// A binary search without branches, which random values would defeat.
std::size_t bin_holding(double value, const BinEdges& edges) {
  std::size_t bin = 0;
  for (std::size_t step = edges.size() / 2; step > 0; step /= 2) {
    bin += step * static_cast<std::size_t>(edges[bin + step - 1] <= value);
  }
  return bin;
}

}  // namespace

bool values_vary(std::span<const double> values) {
  return std::ranges::any_of(values, [&](double value) {
    return !is_tie(value, values.front()) && !(std::isnan(value) && std::isnan(values.front()));
  });
}

BinnedInput bin_values(std::span<const double> values, const Pool& pool) {
  BinEdges edges;
  const std::size_t lacking = place_edges(values, edges);
  BinnedInput input{.means = std::vector<double>(lacking + 1), .is_set_by_model = true};
  input.bin_of.reserve(values.size());
  std::vector<double> weights(lacking + 1);
  for (std::size_t m = 0; m < pool.weights().size(); ++m) {
    const std::span<const double> own = pool.part(values, m);
    input.is_set_by_model = input.is_set_by_model && !values_vary(own);
    const double weight = pool.weights()[m];
    for (const double value : own) {
      const std::size_t bin = std::isfinite(value) ? bin_holding(value, edges) : lacking;
      input.bin_of.push_back(static_cast<std::uint16_t>(bin));
      input.means[bin] += weight * value;
      weights[bin] += weight;
    }
  }
  for (std::size_t bin = 0; bin < lacking; ++bin) {
    if (weights[bin] > 0.0) input.means[bin] /= weights[bin];
  }
  input.means[lacking] = std::nan("");
  return input;
}

BinnedInput bin_levels(std::vector<std::string> levels, const std::vector<std::size_t>& level_of,
                       std::size_t sims_per_model) {
  BinnedInput input{.means = std::vector<double>(levels.size()), .is_set_by_model = true};
  input.levels = std::move(levels);
  std::iota(input.means.begin(), input.means.end(), 0.0);
  for (const std::size_t level : level_of) {
    input.bin_of.insert(input.bin_of.end(), sims_per_model, static_cast<std::uint16_t>(level));
  }
  return input;
}

Ranges join_bins(const BinnedInput& input, std::span<const std::int64_t> counts, double wanted) {
  Ranges ranges{std::vector<std::size_t>(counts.size()), counts.size()};
  if (!input.levels.empty()) {
    std::iota(ranges.range_of.begin(), ranges.range_of.end(), 0);
    return ranges;
  }
  const std::span<const std::int64_t> numbered = counts.first(counts.size() - 1);
  const std::int64_t total = std::accumulate(numbered.begin(), numbered.end(), std::int64_t{0});
  const auto in_use = std::ranges::count_if(numbered, [](std::int64_t n) { return n > 0; });
  const auto parts = std::max<std::int64_t>(1, std::llround(wanted));
  std::size_t range = 0;
  std::int64_t part = 0;
  std::int64_t held = 0;
  std::int64_t passed = 0;
  for (std::size_t bin = 0; bin < numbered.size(); ++bin) {
    const std::int64_t count = numbered[bin];
    if (count > 0) {
      // A bin belongs to the part that holds its middle.
      const std::int64_t its = (2 * passed + count) * parts / (2 * total);
      if ((its > part || in_use <= parts) && held >= 2 && total - passed >= 2) {
        ++range;
        held = 0;
      }
      if (held == 0) part = its;
    }
    ranges.range_of[bin] = range;
    held += count;
    passed += count;
  }
  ranges.range_of.back() = range + 1;
  ranges.count = range + 2;
  return ranges;
}

}  // namespace seamark::results
