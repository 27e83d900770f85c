#include "om/length_grid.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::om {

std::vector<double> bin_midpoints(std::span<const double> edges) {
  std::vector<double> midpoints(edges.size() - 1);
  for (std::size_t l = 0; l < midpoints.size(); ++l) midpoints[l] = 0.5 * (edges[l] + edges[l + 1]);
  return midpoints;
}

std::optional<double> bin_too_wide(const Model& model, double length, double span) {
  const std::vector<double>& edges = model.bin_edges;
  const auto above = std::lower_bound(edges.begin(), edges.end(), length);
  if (!model.has_given_bins() || above == edges.begin() || above == edges.end()) return {};
  const double width = *above - *(above - 1);
  return width > span && 0.5 * width > 0.01 * length ? std::optional(width) : std::nullopt;
}

LengthGrid::LengthGrid(const Model& model, double least_sd, double longest) : bins(model.bins()) {
  constexpr double kWidestCell = 0.15;  // As a share of least_sd.
  constexpr double kFarthest = 4.0;     // As a multiple of the bins' range.
  if (model.has_given_bins() || !model.has_lengths()) {
    midpoints = bin_midpoints(model.bin_edges);
    return;
  }
  const double bin_width = model.bin_edges[1];
  per_bin =
      static_cast<int>(std::clamp(std::ceil(bin_width / (kWidestCell * least_sd)), 4.0, 64.0));
  width = bin_width / per_bin;
  const double binned = bins * per_bin;
  midpoints.resize(static_cast<std::size_t>(
      std::clamp(std::ceil(longest / width) + 2.0, binned, kFarthest * binned)));
  for (int cell = 0; cell < cells(); ++cell) midpoints[cell] = (cell + 0.5) * width;
}

}  // namespace seamark::om
