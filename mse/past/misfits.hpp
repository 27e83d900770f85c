// Where a model contradicts the real past, or the past says too little to continue from.
#pragma once

#include "core/errors.hpp"
#include "mse/past/fit_sample.hpp"

namespace seamark::mse {

/// Warnings about one model.
[[nodiscard]] Problems misfits(const RealPast& past, const om::Model& model,
                               const FitSample& sample);

/// Those of every model. There are none if the study has no real past.
[[nodiscard]] Problems misfits(const Study& study);

}  // namespace seamark::mse
