// Compositions in the ages and length bins of the real data.
#pragma once

#include <span>

#include "mse/host/fishery_data.hpp"
#include "om/model/model.hpp"

namespace seamark::mse {

// In both, `item` is SEAMARK_CATCH_AT_AGE or SEAMARK_CATCH_AT_LENGTH, and the data have it.

/// Puts one year's simulated counts into the data's classes.
void regroup_sample(seamark_item item, const FisheryData& data, const om::Model& model,
                    std::span<const double> simulated, std::span<double> regrouped);

/// The mean age, or the mean of the bins' midpoints, of one year's counts in the data's classes.
/// It is NaN if any count is missing, or if all are 0.
[[nodiscard]] double mean_of_sample(seamark_item item, const FisheryData& data,
                                    std::span<const double> counts);

}  // namespace seamark::mse
