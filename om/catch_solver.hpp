// The rate of fishing that takes a given catch.
#pragma once

#include <algorithm>
#include <cmath>

namespace seamark::om {

struct CatchAndSlope {
  double weight;
  double slope;  ///< d weight / d ln(rate)
};

struct SolvedRate {
  double rate;
  CatchAndSlope caught;
  bool reached;
};

/// Solves catch(rate) = target for a rate up to `limit`. The last call of `catch_at` is at the
/// returned rate.
///
/// Catch is close to a x / (1 + b x) in the rate x, so Newton's method is applied to 1 / catch
/// against 1 / x. With elasticity e = d ln C / d ln x, the step is x' = x / (1 + (C / T - 1) / e).
template <class CatchAt>
SolvedRate solve_rate(const CatchAt& catch_at, double target, double start, double limit) {
  constexpr double kTolerance = 1e-9;
  constexpr int kMostSteps = 100;
  const double per_target = 1.0 / target;
  double low = 0.0;
  double high = limit;
  bool high_seen = false;
  double rate = start > 0.0 ? std::min(start, limit) : limit;
  for (int step = 0;; ++step) {
    const CatchAndSlope caught = catch_at(rate);
    const double excess = caught.weight - target;
    if (std::abs(excess) <= kTolerance * target) return {rate, caught, true};
    if ((excess < 0.0 && rate >= limit) || step == kMostSteps) return {rate, caught, false};
    (excess < 0.0 ? low : high) = rate;
    high_seen = high_seen || excess > 0.0;
    rate *= caught.slope / (caught.slope + excess * (caught.weight * per_target));
    if (!(rate > low && rate < high)) rate = high_seen ? 0.5 * (low + high) : limit;
  }
}

}  // namespace seamark::om
