#include "assess/least_squares.hpp"

#include <cmath>
#include <cstddef>
#include <unsupported/Eigen/NonLinearOptimization>
#include <utility>

namespace seamark::assess {
namespace {

/// The residual of impossible parameters: large enough that the search steps back.
constexpr double kImpossible = 1e30;

/// The residuals and their forward differences, in the form that Eigen calls.
struct Problem {
  Residuals residuals;
  int count;

  [[nodiscard]] int values() const { return count; }

  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& out) const {
    residuals({x.data(), static_cast<std::size_t>(x.size())},
              {out.data(), static_cast<std::size_t>(count)});
    if (!out.allFinite()) out.setConstant(kImpossible);
    return 0;
  }

  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& jacobian) const {
    constexpr double kStep = 1e-7;
    Eigen::VectorXd here(count);
    Eigen::VectorXd there(count);
    (*this)(x, here);
    for (Eigen::Index i = 0; i < x.size(); ++i) {
      Eigen::VectorXd moved = x;
      moved[i] += kStep;
      (*this)(moved, there);
      jacobian.col(i) = (there - here) / kStep;
    }
    return 0;
  }
};

/// P R^-1, from the search's last factors J P = Q R.
std::vector<double> spread_of(const Eigen::LevenbergMarquardt<Problem>& search) {
  const Eigen::Index size = search.fjac.cols();
  std::vector<double> spread(static_cast<std::size_t>(size * size));
  for (Eigen::Index column = 0; column < size; ++column) {
    Eigen::VectorXd unit = Eigen::VectorXd::Unit(size, column);
    search.fjac.topRows(size).triangularView<Eigen::Upper>().solveInPlace(unit);
    for (Eigen::Index row = 0; row < size; ++row) {
      spread[search.permutation.indices()[row] * size + column] = unit[row];
    }
  }
  return spread;
}

}  // namespace

LeastSquares least_squares(Residuals residuals, int residual_count, std::vector<double> start) {
  namespace status = Eigen::LevenbergMarquardtSpace;
  const auto size = static_cast<Eigen::Index>(start.size());
  LeastSquares fit{.parameters = std::move(start)};
  if (residual_count < size) return fit;

  Problem problem{residuals, residual_count};
  Eigen::LevenbergMarquardt<Problem> search(problem);
  search.parameters.maxfev = 200;
  search.parameters.ftol = 1e-10;
  search.parameters.factor = 1.0;  // Short first steps, on the parameters' own scale.
  search.useExternalScaling = true;
  search.diag = Eigen::VectorXd::Ones(size);
  Eigen::VectorXd x = Eigen::Map<Eigen::VectorXd>(fit.parameters.data(), size);
  const status::Status ending = search.minimize(x);

  fit.parameters.assign(x.begin(), x.end());
  fit.sum_of_squares = search.fnorm * search.fnorm;
  fit.converged = ending != status::ImproperInputParameters &&
                  ending != status::TooManyFunctionEvaluation && search.fnorm < kImpossible;
  if (fit.converged) fit.spread = spread_of(search);
  return fit;
}

}  // namespace seamark::assess
