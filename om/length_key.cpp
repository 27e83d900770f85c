#include "om/length_key.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "om/ages.hpp"
#include "om/kernels.hpp"

namespace seamark::om {
namespace {

using KeyMatrix = Eigen::Map<const Eigen::MatrixXd, Eigen::Unaligned, Eigen::OuterStride<>>;
using Column = Eigen::Map<Eigen::VectorXd>;
using ConstColumn = Eigen::Map<const Eigen::VectorXd>;

/// `shares` must be padded.
void set_normal_shares(const double* midpoints, int cells, double mean, double variance,
                       bool is_window, double* shares) {
  Column column(shares, cells);
  const auto squares = (ConstColumn(midpoints, cells).array() - mean).square();
  if (is_window && std::max(squares(0), squares(cells - 1)) < 100.0 * variance) {
    column = squares * (-0.5 / variance);
  } else {
    // Measured from the nearest cell, so that a narrow distribution cannot vanish between cells.
    column = squares;
    column = (column.minCoeff() - column.array()) * (0.5 / variance);
    // Shares under 1e-130 are dropped: as denormal numbers they would slow every later sum.
    column = (column.array() < -300.0).select(-1e4, column);
  }
  kernels().exp(shares, padded(cells));
  column *= 1.0 / column.sum();
}

}  // namespace

void LengthKey::place_windows(const LengthGrid& grid, std::span<const double> mean_length,
                              double cv) {
  const auto cell_at = [&](double length) {
    return static_cast<int>(std::clamp(length / grid.width, 0.0, cells_ - 1.0));
  };
  windows_.clear();
  windows_.reserve(mean_length.size());
  std::size_t size = 0;
  for (const double mean : mean_length) {
    const double reach = LengthGrid::kReach * cv * mean + grid.width;
    const int first = cell_at(mean - reach);
    windows_.push_back({first, cell_at(mean + reach) - first + 1, size});
    size += padded(windows_.back().cells);
  }
  shares_.assign(size, 0.0);
}

void LengthKey::build(const LengthGrid& grid, std::span<const double> mean_length, double cv) {
  cells_ = grid.cells();
  ages_ = static_cast<int>(mean_length.size());
  const std::size_t stride = padded(cells_);
  if (grid.is_fine()) {
    place_windows(grid, mean_length, cv);
  } else {
    shares_.assign(stride * ages_, 0.0);
  }
  for (int a = 0; a < ages_; ++a) {
    if (mean_length[a] <= 0.0) continue;
    const Window window = grid.is_fine() ? windows_[a] : Window{0, cells_, stride * a};
    const double sd = std::max(cv * mean_length[a], 1e-100);
    const double variance = std::max(sd * sd - grid.width * grid.width / 12.0, 0.25 * sd * sd);
    set_normal_shares(&grid.midpoints[window.first], window.cells, mean_length[a], variance,
                      grid.is_fine(), &shares_[window.offset]);
  }
}

void LengthKey::gather(const LengthGrid& grid, const LengthKey& fine, const double* at_length) {
  cells_ = grid.bins;
  ages_ = fine.ages_;
  const std::size_t stride = padded(cells_);
  shares_.assign(stride * ages_, 0.0);
  for (int a = 0; a < ages_; ++a) {
    const Window& window = fine.windows_[a];
    const int end = window.first + window.cells;
    for (int cell = window.first, bin = cell / grid.per_bin; cell < end; ++bin) {
      double sum = 0.0;
      for (const int next = std::min(end, (bin + 1) * grid.per_bin); cell < next; ++cell)
        sum += fine.shares_[window.offset + (cell - window.first)] * at_length[cell];
      shares_[stride * a + std::min(bin, cells_ - 1)] += sum;
    }
  }
}

void LengthKey::average_by_age(const double* at_length, double* at_age) const {
  if (windows_.empty()) {
    const KeyMatrix key(shares_.data(), cells_, ages_, Eigen::OuterStride<>(padded(cells_)));
    Column(at_age, ages_).noalias() = key.transpose() * ConstColumn(at_length, cells_);
    return;
  }
  for (const Window& window : windows_) {
    *at_age++ = ConstColumn(&shares_[window.offset], window.cells)
                    .dot(ConstColumn(at_length + window.first, window.cells));
  }
}

void LengthKey::spread_by_length(const double* at_age, double* at_length) const {
  kernels().combine(shares_.data(), at_age, ages_, at_length, padded(cells_));
}

}  // namespace seamark::om
