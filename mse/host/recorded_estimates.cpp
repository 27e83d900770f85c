#include "mse/host/recorded_estimates.hpp"

#include <fmt/format.h>

#include <cmath>

namespace seamark::mse {

std::string record_estimate(std::int32_t kind, double value, RecordedEstimates& estimates) {
  if (kind < 0 || kind >= SEAMARK_ESTIMATE_COUNT) {
    return fmt::format(
        "its estimate of kind {} is not kept, because this version of Seamark knows no such kind",
        kind);
  }
  if (!std::isfinite(value) || value < 0.0) {
    estimates[kind].reset();
    return fmt::format("its estimate {} = {} is not kept: it must be finite and not negative",
                       kEstimateKinds[kind].name, value);
  }
  estimates[kind] = value;
  return {};
}

}  // namespace seamark::mse
