// A polynomial through points that arrive one at a time, for a solver's first guess.
#pragma once

#include <array>

namespace seamark {

/// Newton's form: y = c0 + (x - x0) (c1 + (x - x1) (c2 + ...)).
class Interpolant {
 public:
  static constexpr int kMostPoints = 12;

  void clear() { size_ = 0; }

  /// Does nothing if it is full, or already has a point at this x.
  void add(double x, double y) {
    if (size_ == kMostPoints) return;
    for (int i = 0; i < size_; ++i) {
      if (x == x_[i]) return;
      y = (y - c_[i]) / (x - x_[i]);
    }
    x_[size_] = x;
    c_[size_++] = y;
  }

  /// 0 while it has no points.
  [[nodiscard]] double at(double x) const {
    double y = 0.0;
    for (int i = size_; i-- > 0;) y = c_[i] + (x - x_[i]) * y;
    return y;
  }

 private:
  int size_ = 0;
  std::array<double, kMostPoints> x_{};
  std::array<double, kMostPoints> c_{};
};

}  // namespace seamark
