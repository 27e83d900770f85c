// The fits of some of a model's simulations to the real past, for warnings and figures.
#pragma once

#include <cstdint>
#include <vector>

#include "mse/past/real_past.hpp"
#include "mse/study.hpp"
#include "obs/estimates.hpp"
#include "obs/residuals.hpp"

namespace seamark::mse {

struct FitSample {
  /// The leading simulations of the model at this position. The study must have a real past.
  FitSample(const Study& study, std::size_t position);

  std::vector<std::vector<obs::Fit>> fits;  ///< By series, and then by simulation.
  std::vector<double> catch_scales;         ///< By simulation, as is the next.
  std::vector<obs::Estimates> estimates;    ///< In the last historical year.
};

}  // namespace seamark::mse
