// A mean over simulations, with its Monte Carlo standard error.
#pragma once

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
    running_mean_ += step / static_cast<double>(++count_);
    squares_ += step * (value - running_mean_);
    sum_ += value;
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

 private:
  static constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

  std::int64_t count_ = 0;
  std::int64_t undefined_ = 0;
  double sum_ = 0.0;
  double running_mean_ = 0.0;
  double squares_ = 0.0;
};

}  // namespace seamark::results
