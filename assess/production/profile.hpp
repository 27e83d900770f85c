// Likelihood profiles of a production model, and the test of whether the data identify it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "assess/production/production.hpp"

namespace seamark::assess {

/// Half the 95% point of chi-square with one degree of freedom.
inline constexpr double kProfileDrop = 1.920729;

enum class ProductionQuantity { r, k, msy, bmsy, fmsy, b_bmsy, f_fmsy, shape, initial_depletion };

/// B/BMSY is at the start of the year after the data. F/FMSY is in their last year.
[[nodiscard]] double value_of(ProductionQuantity quantity, const ProductionProblem& problem,
                              const ProductionFit& fit);

struct ProductionProfile {
  std::vector<double> values;  ///< Rising.
  std::vector<double> losses;  ///< The log-likelihood lost at each, with the rest fitted again.
  /// The 95% limits. One is NaN if the search's range ends before the data set it.
  double lower = 0.0;
  double upper = 0.0;
};

using ProductionProfiles = std::map<ProductionQuantity, ProductionProfile>;

/// `fits` are local optima, best first. The limits cover every one that fits well enough. If a
/// profile comes upon a better fit, that joins them, and all the profiles are traced again.
[[nodiscard]] ProductionProfiles profiles_of(const std::vector<ProductionQuantity>& quantities,
                                             const ProductionProblem& problem,
                                             std::vector<ProductionFit>& fits);

/// How often the limits hold the truth, if the model is right. Their drop is that of a long series,
/// and stands for a Student's t with t^2 = (n - k) (exp(2 drop / n) - 1), where k counts q too.
[[nodiscard]] double profile_coverage(const ProductionProblem& problem);

/// The correlation of each residual with the next.
[[nodiscard]] double residual_correlation(const ProductionProblem& problem,
                                          const ProductionFit& fit);

/// The reasons why the data do not identify the model; none if they do. It is not identifiable if
///  - the search did not converge;
///  - the best r or K is at an end of its range, or the best fit leaves under 0.1% of K;
///  - it fits no better than a constant index, by a likelihood-ratio test at 5%;
///  - the 95% limits of K are open, or more than tenfold apart; or
///  - the upper limit of MSY is open, or more than ten times the estimate.
/// `profiles` must hold those of K and MSY.
[[nodiscard]] std::vector<std::string> why_not_identifiable(const ProductionProblem& problem,
                                                            const ProductionFit& best,
                                                            const ProductionProfiles& profiles);

/// The first such reason, or nothing. It traces the profiles only where three probes leave doubt.
[[nodiscard]] std::string first_reason_not_identifiable(const ProductionProblem& problem,
                                                        std::vector<ProductionFit>& fits);

/// Whether the least r fits within the 95% limits, which leaves MSY without a lower one.
[[nodiscard]] bool fits_without_production(const ProductionProblem& problem,
                                           const ProductionFit& best);

}  // namespace seamark::assess
