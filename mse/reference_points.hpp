// The reference points that are stored for each simulation.
#pragma once

#include <span>

#include "om/reference_points/references.hpp"

namespace seamark::mse {

enum class Measure { weight, number, rate, none };

struct ReferencePoint {
  const char* name;
  Measure measure;
  const char* meaning;
  double (*value)(const om::World& world, const om::References& references);
};

[[nodiscard]] std::span<const ReferencePoint> reference_points();

}  // namespace seamark::mse
