// The search for a minimum: L-BFGS, with the information matrix H as its first matrix.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace seamark::age_model {

class Objective {
 public:
  virtual ~Objective() = default;
  /// The value, which is not finite where the model is impossible.
  virtual double evaluate(std::span<const double> x, std::span<double> gradient) = 0;
  /// Forms H at the point that was last evaluated. False if it cannot be factorised.
  virtual bool renew() = 0;
  /// Replaces v with H^-1 v.
  virtual void solve(std::span<double> v) = 0;
};

/// It keeps H invertible where the data say nothing of a parameter.
inline constexpr double kRidge = 1e-8;

/// A first search starts where ln R0 has been raised in steps until no harvest rate exceeds
/// kStartHarvest, and then once more. One from earlier estimates raises it only to kWarmHarvest.
inline constexpr double kStartRise = 0.4;
inline constexpr double kStartHarvest = 0.5;
inline constexpr double kWarmHarvest = 0.99;
inline constexpr int kMostRises = 100;

struct Search {
  double objective;
  double decrement;  ///< g' H^-1 g: twice the fall in the objective that is still to be had.
  double largest_gradient;
  int steps;
  bool converged;  ///< Then H is that of the minimum, and the decrement is within the tolerance.
};

/// Moves x to the minimum, or as far as 400 steps take it.
[[nodiscard]] Search find_minimum(Objective& objective, std::vector<double>& x,
                                  double tolerance = 1e-8);

/// Why a search gives no estimate, in words for the user; or nothing.
[[nodiscard]] std::string reason_to_decline(const Search& search, double se_log_r0);

}  // namespace seamark::age_model
