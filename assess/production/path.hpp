// The biomass of a production model in every year, found together with K.
//
// Below BMSY, an error in the biomass grows from each year to the next. After a long spell there, a
// change in the ninth digit of K can decide between collapse and recovery, so a search over K
// cannot follow the good fits. The stock's mean level over the years has no such edge. It is what
// the search moves, and K is solved for.
#pragma once

#include <span>
#include <vector>

#include "assess/production/production.hpp"

namespace seamark::assess {

/// With b = B/K and u = 1/K, the depletions b(1..T+1) and the u that satisfy
///
///   b(1) = d,   b(y+1) = b(y) + (r/p) b(y) (1 - b(y)^p) - u C(y),   mean of b = the level asked
///
/// Newton's method takes all the years at once, from the path that it found last. Every depletion
/// is above 0, but for the last: a search must be able to tell how far that one falls short.
class ProductionPath {
 public:
  /// The path of a stock so large that the catches do not touch it. They must outlive the path.
  ProductionPath(std::span<const double> catches, const ProductionModel& model);
  ProductionPath(std::span<const double> catches, const ProductionFit& fit);

  /// These move to the model's r, p and d, and ignore its K. If they find no such path, they return
  /// false and change nothing. The first serves to find starts, and is good to about five digits.
  bool move_to_depletion(const ProductionModel& model, double mean_depletion);
  bool move_to_biomass(const ProductionModel& model, double mean_biomass);

  /// Takes the model and depletions of another path through the same catches.
  void restart_from(const ProductionPath& other) {
    model_ = other.model_;
    depletions_ = other.depletions_;
    mean_depletion_ = other.mean_depletion_;
  }

  /// Moves to this mean depletion or, in a few strides, as near to it as the stock survives.
  void approach(double mean_depletion);

  /// The slopes of b(1..T+1), and then of u, against the log of each of these parameters at a fixed
  /// mean biomass, and last against the log of the mean biomass. They fill `out` one after another.
  /// There must be at least one parameter.
  /// Returns false if errors grow so much along the path that rounding would spoil the slopes.
  [[nodiscard]] bool find_slopes(std::span<double ProductionModel::*const> parameters,
                                 std::span<double> out) const;

  [[nodiscard]] const ProductionModel& model() const { return model_; }
  [[nodiscard]] const std::vector<double>& depletions() const { return depletions_; }
  [[nodiscard]] double mean_depletion() const { return mean_depletion_; }

 private:
  void update_mean();
  /// The level is: mean of b = depletion + u biomass.
  /// It ends on a relative step below `last_step`, which leaves an error of about its square.
  bool solve(ProductionModel model, double depletion, double biomass, double last_step);

  std::span<const double> catches_;
  ProductionModel model_;
  std::vector<double> depletions_;
  double mean_depletion_ = 0.0;
};

}  // namespace seamark::assess
