// The dense linear algebra of a fit. Eigen is slow to compile, so it stays behind these.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace seamark::age_model {

/// The inverse of a square matrix, in the same order.
[[nodiscard]] std::vector<double> inverted(const std::vector<double>& matrix, std::size_t size);

/// J'J, where J has its `columns` one after another.
[[nodiscard]] std::vector<double> cross_product(const std::vector<double>& jacobian,
                                                std::size_t columns);

/// A symmetric, positive definite matrix H, as L L'.
class Cholesky {
 public:
  /// Nothing if it is not positive definite.
  [[nodiscard]] static std::optional<Cholesky> of(std::vector<double> matrix, std::size_t size);

  /// Replaces v with H^-1 v.
  void solve(std::span<double> v) const;
  /// v' H^-1 v
  [[nodiscard]] double variance(std::vector<double> v) const;
  /// Gives standard normal draws the covariance H^-1.
  void correlate(std::span<double> draws) const;

 private:
  void solve_lower(std::span<double> v) const;

  std::vector<double> lower_;
};

}  // namespace seamark::age_model
