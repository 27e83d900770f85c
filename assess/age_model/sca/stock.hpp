// The SCA preset's objective and gradient, by sweeps that are written out by hand for speed. The
// tests hold them to the general model.
//
// The parameters are ln R0, the two of selectivity, the deviations of initial ages and of years,
// and ln F in each year with a catch. Derivatives are taken with respect to ln N.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "assess/age_model/specification.hpp"
#include "assess/age_model/yield.hpp"

namespace seamark::age_model {

/// The specification must have one group, fleet and `all` index, Beverton-Holt recruitment, fixed M
/// and h, a logistic_gear(), estimated F and no weights. It must outlive this.
class ScaStock {
 public:
  static constexpr int kNone = -1;
  enum { kLogR0, kA95, kGap, kLeading };

  explicit ScaStock(const Specification& specified);

  /// Sets each ln F to take the given catch, as far as maxF allows, and gives the heaviest harvest
  /// rate; or 1 if that is not far enough.
  double match_catches(std::span<double> x, const Values& catches);
  double evaluate(std::span<const double> x, std::span<double> gradient);
  [[nodiscard]] Standing standing() const;

  const Specification& spec;
  int size = kLeading;
  std::vector<int> initial_at;  ///< The position of each age's deviation, and of each year's.
  std::vector<int> deviation_at;
  std::vector<int> f_at;
  Eigen::ArrayXd sample_size;  ///< By year; 0 where there is none, as in the next two.
  Eigen::ArrayXd catch_precision;
  Eigen::ArrayXd index_precision;
  Eigen::ArrayXd weight;  ///< By age.
  Eigen::ArrayXd eggs;

  // At the point that was last evaluated. Tables have a column for each year.
  Eigen::ArrayXd f;
  /// The derivatives of ln(F at age) by ln F and the two parameters of selectivity.
  Eigen::Matrix<double, Eigen::Dynamic, 3> levers;
  Eigen::ArrayXXd fishing;
  Eigen::ArrayXXd numbers;
  Eigen::ArrayXXd exposed;     ///< The catch at age over F.
  Eigen::ArrayXXd elasticity;  ///< d ln C / d ln(F at age)
  Eigen::ArrayXd exposed_number;
  Eigen::ArrayXd exposed_weight;
  Eigen::ArrayXd biomass;
  Eigen::ArrayXd ssb;
  Eigen::ArrayXd recruit_slope;  ///< d ln R / d ln SSB
  Eigen::ArrayXd entrants;       ///< The share of the plus group that has just reached it.

 private:
  void start(std::span<const double> x);
  void advance(std::span<const double> x, int year);
  [[nodiscard]] double multiplier(std::span<const double> x, int position) const;
  void run(std::span<const double> x);
  double add_data(std::span<double> gradient);

  Eigen::ArrayXd unfished_;  ///< Per recruit.
  Eigen::ArrayXd selected_;
  Eigen::ArrayXXd counts_;  ///< The samples' sizes times their shares.
  Eigen::ArrayXd log_catch_;
  Eigen::ArrayXd log_index_;
  Eigen::ArrayXXd survival_;
  Eigen::ArrayXXd mean_survival_;
  double r0_ = 0.0;
  double ssb0_ = 0.0;
};

}  // namespace seamark::age_model
