// The statistical catch-at-age assessment (SCA) of the procedures: the model that it fits to a
// fishery's data.
#pragma once

#include <vector>

#include "assess/age_model/specification.hpp"
#include "assess/life_history.hpp"

namespace seamark::age_model {

inline constexpr double kScaLargestSample = 50.0;

/// What is known of a stock's biology, as a data file states it.
struct StatedBiology {
  assess::Growth growth;
  int max_age;
  double l50;
  double l95;
};

/// Weight from the curves. Maturity is logistic in age, with a maximum of 1. Its 50% age is that at
/// L50, within 1 to half the oldest age; its 95% age is that at L95, and at least 0.5 later. Throws
/// assess::FitFailure if the values are impossible.
[[nodiscard]] Group stated_group(const StatedBiology& biology);

/// Log-scale sds from CVs, each at least `least`.
[[nodiscard]] Values log_sds(const Values& cvs, double least);
inline constexpr double kLeastCatchSd = 0.01;
inline constexpr double kLeastStatedIndexSd = 0.05;

/// One sample from each year's counts, unless they are missing or all 0. Counts beyond `classes` go
/// into the last, and the size is their sum but at most `largest`.
[[nodiscard]] std::vector<Sample> samples_of(const std::vector<Values>& counts, int classes,
                                             double largest);

/// Sets the spans of deviations to the cohorts that the age samples inform. With the first sample
/// in year f, counted from 1, and the oldest age A, they start in year max(1, f - A - 1), and the
/// initial ages 1 to min(A, A + 2 - f) have one if f <= A. The last k + 1 years have none, where k
/// is the oldest age below the mode of the pooled counts that has at most half its count.
void set_informed_deviations(const std::vector<Values>& counts, Specification& spec);

/// A logistic curve at age, with both its points estimated.
[[nodiscard]] Gear logistic_gear();

}  // namespace seamark::age_model
