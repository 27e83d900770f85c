// Finds a key's value in a model, and the range of values that it can take.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "om/model.hpp"

namespace seamark::input {

/// The fleet's entry for a fleet key, and the model's for any other.
template <typename Model>
[[nodiscard]] auto& entry(Model& model, om::Key key) {
  const bool of_fleet = om::declaration(key).section == om::Section::fleet;
  return (of_fleet ? model.fleets.front().parameters : model.parameters)[key];
}

template <typename Model>
[[nodiscard]] auto& entry(Model& model, om::Series series) {
  const bool of_fleet = series == om::Series::Find || series == om::Series::qvar;
  return (of_fleet ? model.fleets.front().parameters : model.parameters)[series];
}

struct Range {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void cover(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// The range of the key's distributions, apart from `cpars`. A normal reaches to its limits, or
/// to 4 sd from its mean on a side that has none.
[[nodiscard]] inline Range specified_range(const om::Parameter& parameter) {
  Range range;
  for (const om::Distribution& each : parameter.by_group) {
    range.cover(std::isfinite(each.low) ? each.low : each.mean - 4.0 * each.sd);
    range.cover(std::isfinite(each.high) ? each.high : each.mean + 4.0 * each.sd);
  }
  return range;
}

/// The range over all simulations, or nothing if the key is unset. All but 1 in 30,000 draws of
/// a normal lie within 4 sd on either side, so it reaches no further.
[[nodiscard]] inline std::optional<Range> likely_range(const om::Parameter& parameter) {
  Range range;
  for (const double value : parameter.given) range.cover(value);
  if (!parameter.given.empty()) return range;
  for (const om::Distribution& each : parameter.by_group) {
    const bool normal = each.shape == om::Distribution::Shape::normal;
    range.cover(normal ? std::max(each.low, each.mean - 4.0 * each.sd) : each.low);
    range.cover(normal ? std::min(each.high, each.mean + 4.0 * each.sd) : each.high);
  }
  return parameter.by_group.empty() ? std::nullopt : std::optional(range);
}

}  // namespace seamark::input
