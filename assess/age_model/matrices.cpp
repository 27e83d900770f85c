#include "assess/age_model/matrices.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <numeric>

namespace seamark::age_model {
namespace {

using Eigen::MatrixXd;

template <class Vector>
auto as_matrix(Vector& values, std::size_t columns) {
  using Matrix = std::conditional_t<std::is_const_v<Vector>, const MatrixXd, MatrixXd>;
  return Eigen::Map<Matrix>(values.data(), static_cast<Eigen::Index>(values.size() / columns),
                            static_cast<Eigen::Index>(columns));
}

}  // namespace

std::vector<double> inverted(const std::vector<double>& matrix, std::size_t size) {
  if (size == 0) return {};
  if (size == 1) return {1.0 / matrix[0]};
  std::vector<double> inverse(matrix.size());
  as_matrix(inverse, size) = MatrixXd(as_matrix(matrix, size)).inverse();
  return inverse;
}

std::vector<double> cross_product(const std::vector<double>& jacobian, std::size_t columns) {
  std::vector<double> product(columns * columns);
  const auto j = as_matrix(jacobian, columns);
  as_matrix(product, columns).noalias() = j.transpose() * j;
  return product;
}

std::optional<Cholesky> Cholesky::of(std::vector<double> matrix, std::size_t size) {
  const Eigen::LLT<MatrixXd> factor(as_matrix(matrix, size));
  if (factor.info() != Eigen::Success || !factor.matrixLLT().allFinite()) return std::nullopt;
  as_matrix(matrix, size) = factor.matrixLLT();
  Cholesky made;
  made.lower_ = std::move(matrix);
  return made;
}

void Cholesky::solve_lower(std::span<double> v) const {
  for (std::size_t j = 0; j < v.size(); ++j) {
    const double* column = &lower_[j * v.size()];
    v[j] /= column[j];
    for (std::size_t i = j + 1; i < v.size(); ++i) v[i] -= column[i] * v[j];
  }
}

void Cholesky::correlate(std::span<double> draws) const {
  for (std::size_t j = draws.size(); j-- > 0;) {
    const double* column = &lower_[j * draws.size()];
    for (std::size_t i = j + 1; i < draws.size(); ++i) draws[j] -= column[i] * draws[i];
    draws[j] /= column[j];
  }
}

void Cholesky::solve(std::span<double> v) const {
  solve_lower(v);
  correlate(v);
}

double Cholesky::variance(std::vector<double> v) const {
  solve_lower(v);
  return std::inner_product(v.begin(), v.end(), v.begin(), 0.0);
}

}  // namespace seamark::age_model
