// Nonlinear least squares, by Eigen's port of MINPACK's Levenberg-Marquardt.
#pragma once

#include <span>
#include <vector>

#include "core/function_ref.hpp"

namespace seamark::assess {

/// Fills the residuals for some parameters. One that is not finite marks them as impossible.
using Residuals = FunctionRef<void(std::span<const double>, std::span<double>)>;

struct LeastSquares {
  std::vector<double> parameters;
  double sum_of_squares = 0.0;
  bool converged = false;
  /// A square matrix S, row after row, with S S' = (J'J)^-1 for the Jacobian J. Times the
  /// residuals' sd, it turns standard normal draws into errors of the parameters. It is not finite
  /// if the data leave a parameter undetermined.
  std::vector<double> spread;
};

/// The local minimum reached from `start`. Scale the parameters to be of order 1, as by logs.
[[nodiscard]] LeastSquares least_squares(Residuals residuals, int residual_count,
                                         std::vector<double> start);

}  // namespace seamark::assess
