// How the SPR model's curves respond to its assumptions.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "assess/spr/model.hpp"

namespace seamark::assess {

/// The model's response to F, with one of its parameters at one value.
struct SprResponse {
  std::string label;  ///< Of that value.
  std::vector<SprPoint> points;
};

struct SprSensitivity {
  std::string parameter;
  std::string meaning;
  std::vector<SprResponse> responses;
  std::vector<std::string> left_out;  ///< The values at which the model is impossible, and why.
};

/// The outcomes at 41 even values of F, from 0 to `max_f`.
[[nodiscard]] std::vector<SprPoint> spr_response(const SprModel& model, double max_f);

/// The paper's sensitivity analyses: legal size, reserves, unrecorded mortality if there is
/// any, natural mortality and growth.
/// `growths` are the same biology under each growth option, by name.
[[nodiscard]] std::vector<SprSensitivity> spr_sensitivities(
    const SprBiology& biology, double mpa, double max_f,
    const std::vector<std::pair<std::string, SprBiology>>& growths);

}  // namespace seamark::assess
