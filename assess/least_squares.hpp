// Nonlinear least squares in a few parameters, by the Levenberg-Marquardt method of MINPACK
// (Moré 1978). The procedures run it millions of times, so its steps allocate nothing.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/function_ref.hpp"

namespace seamark::assess {

inline constexpr std::size_t kMostSought = 4;

/// Fills the residuals for some parameters. One that is not finite marks them as impossible.
using Residuals = FunctionRef<void(std::span<const double>, std::span<double>)>;
/// Fills the Jacobian, column after column, at the parameters whose residuals were found last.
/// If it returns false, the search finds those residuals again, and takes forward differences.
using Slopes = FunctionRef<bool(std::span<double>)>;

struct LeastSquares {
  std::vector<double> parameters;
  double sum_of_squares = 0.0;
  bool converged = false;
  /// A square matrix S, row after row, with S S' = (J'J)^-1 for the Jacobian J. Times the
  /// residuals' sd, it turns standard normal draws into errors of the parameters. It is not finite
  /// if the data leave a parameter undetermined.
  std::vector<double> spread;
};

/// The local minimum reached from `start`, which has at most kMostSought parameters. Scale them to
/// be of order 1, as by logs. Without `slopes`, the search takes forward differences.
[[nodiscard]] LeastSquares least_squares(Residuals residuals, int residual_count,
                                         std::vector<double> start,
                                         std::optional<Slopes> slopes = std::nullopt);

}  // namespace seamark::assess
