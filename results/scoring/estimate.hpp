// A mean over simulations, with its Monte Carlo standard error.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace seamark::results {

/// Takes one value for each simulation. A NaN is counted as undefined, and left out of the mean.
class Estimate {
 public:
  /// Welford's update, which loses no digits when the values hardly vary.
  void add(double value) {
    if (std::isnan(value)) {
      ++undefined_;
      return;
    }
    const double step = value - running_mean_;
    const auto n = static_cast<double>(++count_);
    const double move = step / n;
    running_mean_ += move;
    cubes_ += move * (step * move * (n - 1.0) * (n - 2.0) - 3.0 * squares_);
    squares_ += step * (value - running_mean_);
    sum_ += value;
    least_ = std::min(least_, value);
    most_ = std::max(most_, value);
  }

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] std::int64_t undefined() const { return undefined_; }
  [[nodiscard]] double sum() const { return sum_; }
  /// NaN if there are no values.
  [[nodiscard]] double mean() const {
    return count_ < 1 ? kNone : sum_ / static_cast<double>(count_);
  }
  /// s / sqrt(n), where s is the standard deviation with n - 1. NaN for fewer than two values.
  [[nodiscard]] double standard_error() const {
    const auto n = static_cast<double>(count_);
    return count_ < 2 ? kNone : std::sqrt(squares_ / (n - 1.0) / n);
  }
  /// The mean of (x - mean)^3.
  [[nodiscard]] double third_moment() const { return cubes_ / static_cast<double>(count_); }
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double most() const { return most_; }

 private:
  static constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

  std::int64_t count_ = 0;
  std::int64_t undefined_ = 0;
  double sum_ = 0.0;
  double running_mean_ = 0.0;
  double squares_ = 0.0;
  double cubes_ = 0.0;
  double least_ = HUGE_VAL;
  double most_ = -HUGE_VAL;
};

}  // namespace seamark::results
