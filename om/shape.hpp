// The counts that the loops of the yearly step run over.
#pragma once

#include "om/model/model.hpp"

namespace seamark::om {

struct Shape {
  constexpr Shape(int sex_count, int area_count, int fleet_count, bool any_pulse)
      : sexes(sex_count),
        areas(area_count),
        groups(sexes * areas),
        fleets(fleet_count),
        pulses(any_pulse),
        simple(fleets == 1 && !pulses),
        usual(simple && sexes == 1 && areas == 2) {}
  explicit Shape(const Model& model)
      : Shape(model.sexes, model.areas, model.fleet_count(), model.has_pulse()) {}

  [[nodiscard]] constexpr int area_of(int group) const {
    return group < areas ? group : group - areas;
  }

  int sexes;
  int areas;
  int groups;
  int fleets;
  bool pulses;  ///< Some fleet fishes in a pulse.
  bool simple;  ///< One fleet, which fishes all year.
  bool usual;   ///< DLMtool's: a simple fishery on one sex in two areas.
};

/// Calls `body` with the shape. A loop over two areas or one fleet costs more than the work inside
/// it, so the body and all that it calls are compiled twice, once with the usual shape as a
/// constant. Both copies do the same arithmetic. Rare work should be marked noinline.
template <class Body>
[[gnu::flatten]] inline auto with_shape(const Shape& shape, const Body& body) {
  if (shape.usual) return body(Shape(1, 2, 1, false));
  return body(shape);
}

}  // namespace seamark::om
