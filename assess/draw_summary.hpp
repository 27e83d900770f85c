// The summary of Monte Carlo or bootstrap draws, some of which may be undefined.
#pragma once

#include <vector>

namespace seamark::assess {

/// Every statistic is of the defined draws alone, and is NaN if there are too few.
class DrawSummary {
 public:
  DrawSummary() = default;
  /// NaN marks an undefined draw.
  explicit DrawSummary(std::vector<double> draws);

  /// In rising order.
  [[nodiscard]] const std::vector<double>& defined() const { return defined_; }
  [[nodiscard]] int undefined() const { return undefined_; }
  [[nodiscard]] double mean() const;
  [[nodiscard]] double sd() const;
  [[nodiscard]] double cv() const { return sd() / mean(); }
  /// Interpolated as R's default is.
  [[nodiscard]] double quantile(double probability) const;

 private:
  std::vector<double> defined_;
  int undefined_ = 0;
};

}  // namespace seamark::assess
