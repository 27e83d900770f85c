#include "om/length_key.hpp"

#include <Eigen/Core>
#include <algorithm>

#include "om/ages.hpp"
#include "om/kernels.hpp"

namespace seamark::om {
namespace {

using KeyMatrix = Eigen::Map<const Eigen::MatrixXd, Eigen::Unaligned, Eigen::OuterStride<>>;
using Column = Eigen::Map<Eigen::VectorXd>;
using ConstColumn = Eigen::Map<const Eigen::VectorXd>;

}  // namespace

std::vector<double> bin_midpoints(std::span<const double> edges) {
  std::vector<double> midpoints(edges.size() - 1);
  for (std::size_t l = 0; l < midpoints.size(); ++l) midpoints[l] = 0.5 * (edges[l] + edges[l + 1]);
  return midpoints;
}

void LengthKey::build(std::span<const double> midpoints, std::span<const double> mean_length,
                      double cv) {
  bins_ = static_cast<int>(midpoints.size());
  ages_ = static_cast<int>(mean_length.size());
  const std::size_t stride = padded(bins_);
  shares_.assign(stride * ages_, 0.0);
  const ConstColumn middle(midpoints.data(), bins_);
  for (int a = 0; a < ages_; ++a) {
    if (mean_length[a] <= 0.0) continue;
    Column column(&shares_[stride * a], bins_);
    const double sd = std::max(cv * mean_length[a], 1e-100);
    // Measured from the nearest bin, so that a narrow distribution cannot vanish between bins.
    column = (middle.array() - mean_length[a]).square();
    column = (column.minCoeff() - column.array()) * (0.5 / (sd * sd));
    // Shares under 1e-130 are dropped: as denormal numbers they would slow every later sum.
    column = (column.array() < -300.0).select(-1e4, column);
    kernels().exp(column.data(), padded(bins_));
    column *= 1.0 / column.sum();
  }
}

void LengthKey::average_by_age(const double* at_length, double* at_age) const {
  const KeyMatrix key(shares_.data(), bins_, ages_, Eigen::OuterStride<>(padded(bins_)));
  Column(at_age, ages_).noalias() = key.transpose() * ConstColumn(at_length, bins_);
}

void LengthKey::spread_by_length(const double* at_age, double* at_length) const {
  kernels().combine(shares_.data(), at_age, ages_, at_length, padded(bins_));
}

}  // namespace seamark::om
