// The lengths over which gear is applied to each age.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "om/model/model.hpp"

namespace seamark::om {

/// The midpoint of each bin.
[[nodiscard]] std::vector<double> bin_midpoints(std::span<const double> edges);

/// Curves are read at the midpoints of given bins, so a curve that changes within one acts up to
/// half a bin from where it should. If a change over `span`, which ends at `length`, is so
/// misplaced by more than 1% of that length, this is the width of its bin.
[[nodiscard]] std::optional<double> bin_too_wide(const Model& model, double length, double span);

/// If the study gives CAL_bins, the cells are those bins, and curves are read at their midpoints.
/// Otherwise the grid is fine: each bin is cut into equal cells, which go on past the last bin as
/// far as any animal grows, and a curve's value in a cell is its exact mean there. So a size limit
/// acts where it is set, wherever the cells' edges fall.
struct LengthGrid {
  /// An age's lengths are followed this many standard deviations from their mean.
  static constexpr double kReach = 5.0;

  /// `least_sd` is the least spread of lengths near Linf, and `longest` the greatest length
  /// reached.
  LengthGrid(const Model& model, double least_sd, double longest);

  [[nodiscard]] bool is_fine() const { return width > 0.0; }
  [[nodiscard]] int cells() const { return static_cast<int>(midpoints.size()); }

  /// Sets each cell of a fine grid to the mean of a curve, from the curve's integral.
  template <class Integral>
  void average(const Integral& integral, std::span<double> means) const {
    double start = 0.0;
    double before = integral(start);
    for (int cell = 0; cell < cells(); ++cell) {
      const double end = (cell + 1) * width;
      const double through = integral(end);
      means[cell] = std::max(0.0, (through - before) / (end - start));
      start = end;
      before = through;
    }
  }

  int bins;            ///< Those of the length samples.
  int per_bin = 1;     ///< Cells in each bin.
  double width = 0.0;  ///< Of a fine grid's cells, which start at length 0.
  std::vector<double> midpoints;
};

}  // namespace seamark::om
