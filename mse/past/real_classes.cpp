#include "mse/past/real_classes.hpp"

#include <cmath>

#include "obs/regrouping.hpp"

namespace seamark::mse {

void regroup_sample(seamark_item item, const FisheryData& data, const om::Model& model,
                    std::span<const double> simulated, std::span<double> regrouped) {
  if (item == SEAMARK_CATCH_AT_AGE) {
    obs::regroup_ages(simulated, regrouped);
  } else {
    obs::regroup_lengths(simulated, model.bin_edges, regrouped,
                         data.items[SEAMARK_LENGTH_BINS].values);
  }
}

double mean_of_sample(seamark_item item, const FisheryData& data, std::span<const double> counts) {
  const std::vector<double>& edges = data.items[SEAMARK_LENGTH_BINS].values;
  double number = 0.0;
  double sum = 0.0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    number += counts[i];
    sum += counts[i] * (item == SEAMARK_CATCH_AT_AGE ? static_cast<double>(i)
                                                     : 0.5 * (edges[i] + edges[i + 1]));
  }
  return number > 0.0 ? sum / number : NAN;
}

}  // namespace seamark::mse
