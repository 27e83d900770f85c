// The surplus production model of Polacheck et al. (1993), with observation error in the index.
//
//   B(y+1) = B + (r/p) B (1 - (B/K)^p) - C(y),   B(1) = d K
//   U(y)   = q B(y) exp(error),   error ~ normal(0, sigma)
//
// B is the biomass at the start of a year, in the unit of the catch C. Schaefer's model has p = 1.
// Fox's is the limit at p = 0, where production is r B ln(K/B).
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/function_ref.hpp"

namespace seamark::assess {

/// One value for each of some consecutive years. An index is positive, or NaN if it is missing.
struct ProductionData {
  std::vector<double> catches;
  std::vector<double> index;
};

/// What is fixed. A part without a value is estimated.
struct ProductionForm {
  std::optional<double> shape = 1.0;
  std::optional<double> initial_depletion = 1.0;

  [[nodiscard]] int estimated() const { return 2 + (shape ? 0 : 1) + (initial_depletion ? 0 : 1); }
};

struct ProductionModel {
  double r = 0.0;  ///< Per year.
  double k = 0.0;
  double shape = 1.0;              ///< p
  double initial_depletion = 1.0;  ///< d

  /// growth_rate() at p = 1, for one B/K or several.
  template <class Number>
  [[nodiscard]] Number schaefer_rate(const Number& depletion) const {
    return r * (1 - depletion);
  }
  /// A year's surplus production for each unit of biomass, at this B/K.
  [[nodiscard]] double growth_rate(double depletion) const {
    if (shape == 1.0) return schaefer_rate(depletion);
    const double log_depletion = std::log(depletion);
    return -r * (shape == 0.0 ? log_depletion : std::expm1(shape * log_depletion) / shape);
  }
  /// A year's surplus production.
  [[nodiscard]] double production(double biomass) const {
    return biomass * growth_rate(biomass / k);
  }
  /// K (1+p)^(-1/p), or K/e for Fox's model.
  [[nodiscard]] double bmsy() const;
  /// A harvest rate: the year's catch over the biomass at its start.
  [[nodiscard]] double fmsy() const { return r / (1 + shape); }
  [[nodiscard]] double msy() const { return fmsy() * bmsy(); }
};

struct ProductionFit {
  ProductionModel model;
  std::vector<double> biomass;  ///< For each year of the data, and the year after.
  double q = 0.0;               ///< exp(mean ln(U/B))
  double sigma = 0.0;           ///< The root mean square of ln(U/(q B)).
  bool converged = false;       ///< Whether a fresh search from here found nothing better.

  [[nodiscard]] double depletion() const { return biomass.back() / model.k; }
};

/// The range within which a parameter is sought.
struct SearchRange {
  double low;
  double high;

  [[nodiscard]] bool at_low(double value) const { return value < low * 1.001; }
  [[nodiscard]] bool at_high(double value) const { return value > high / 1.001; }
  [[nodiscard]] bool at_end(double value) const { return at_low(value) || at_high(value); }
};

/// Above r = 2 an unfished stock does not settle at K.
inline constexpr SearchRange kGrowthRange{0.005, 2.0};
inline constexpr SearchRange kShapeRange{0.01, 10.0};
inline constexpr SearchRange kInitialDepletionRange{0.05, 1.0};

/// A fit that leaves less than this share of K is at the edge of extinction.
inline constexpr double kCollapsedDepletion = 1e-3;

class ProductionPath;

/// One form of the model, and the data that it is fitted to.
class ProductionProblem {
 public:
  /// Throws FitFailure if the data are too few or not valid.
  ProductionProblem(ProductionData data, ProductionForm form);

  [[nodiscard]] const ProductionData& data() const { return data_; }
  [[nodiscard]] const ProductionForm& form() const { return form_; }
  /// From 1 to 1000 times the largest catch.
  [[nodiscard]] SearchRange k_range() const { return {largest_catch_, 1000 * largest_catch_}; }
  /// The years that have an index.
  [[nodiscard]] int observations() const { return observations_; }

  /// The log-likelihood lost by `sigma` against `best`: n ln(sigma / best).
  [[nodiscard]] double loss(double sigma, double best) const;
  /// The sigma of an index that is taken to be constant.
  [[nodiscard]] double constant_sigma() const;

  /// ln(U/(q B)) in each year that has an index.
  [[nodiscard]] std::vector<double> residuals(const ProductionFit& fit) const;
  /// The sigma of a path.
  [[nodiscard]] double sigma_of(const ProductionPath& path) const;

  /// The local optimum from one start. Its sigma is NaN if the search could not begin.
  [[nodiscard]] ProductionFit fit_from(const ProductionPath& start) const;

  using Penalty = FunctionRef<double(const ProductionFit&)>;
  /// Where one search ends when the penalty is one more residual. `sigma` leaves it out. The
  /// penalty is shown only the model and the biomass.
  [[nodiscard]] ProductionFit fit_penalised(ProductionPath path, Penalty penalty) const;

 private:
  class Search;

  /// Copies the values of the years that have an index.
  void pick_indexed(std::span<const double> yearly, std::span<double> out) const;
  /// Fills `residuals` with ln(U/(q B)), and gives ln(q K).
  double fill_residuals(const ProductionPath& path, std::span<double> residuals) const;
  /// The fit of a path, with its q and sigma.
  [[nodiscard]] ProductionFit fit_of(const ProductionPath& path) const;

  ProductionData data_;
  ProductionForm form_;
  std::vector<std::size_t> indexed_years_;
  std::vector<double> log_index_;  ///< In those years.
  double largest_catch_ = 0.0;
  int observations_ = 0;
};

}  // namespace seamark::assess
