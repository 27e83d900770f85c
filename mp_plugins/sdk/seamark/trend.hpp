// A least-squares line through a series.
#pragma once

#include <algorithm>
#include <cmath>
#include <seamark/data.hpp>

namespace seamark::mp {

/// Accumulates points (t, z) in one pass, by Welford's (1962) updates.
///
///   Sxx      = sum (t - mean t)^2
///   slope    = sum (t - mean t)(z - mean z) / Sxx
///   variance = sum residual^2 / (n - 2) / Sxx
class Trend {
 public:
  /// Adds a point, unless z is missing.
  void add(double t, double z) {
    if (is_missing(z)) return;
    ++points_;
    const double dt = t - mean_t_;
    const double dz = z - mean_z_;
    mean_t_ += dt / points_;
    mean_z_ += dz / points_;
    sxx_ += dt * (t - mean_t_);
    sxz_ += dt * (z - mean_z_);
    szz_ += dz * (z - mean_z_);
  }

  [[nodiscard]] int points() const { return points_; }
  /// Missing with fewer than two points.
  [[nodiscard]] double slope() const { return points_ >= 2 ? sxz_ / sxx_ : kMissing; }
  /// The line's value at t.
  [[nodiscard]] double predict(double t) const { return mean_z_ + slope() * (t - mean_t_); }
  /// The standard error of that value: sqrt(variance (Sxx / n + (t - mean t)^2)).
  [[nodiscard]] double prediction_error(double t) const {
    return std::sqrt(variance() * (sxx_ / points_ + (t - mean_t_) * (t - mean_t_)));
  }
  /// The variance of the slope. Missing with fewer than three points.
  [[nodiscard]] double variance() const {
    if (points_ < 3) return kMissing;
    return std::max(szz_ - slope() * sxz_, 0.0) / (points_ - 2) / sxx_;
  }
  [[nodiscard]] double standard_error() const { return std::sqrt(variance()); }

 private:
  int points_ = 0;
  double mean_t_ = 0.0;
  double mean_z_ = 0.0;
  double sxx_ = 0.0;
  double sxz_ = 0.0;
  double szz_ = 0.0;
};

}  // namespace seamark::mp
