// Which spread of fishing the reference points are worked out for.
#pragma once

#include "om/world.hpp"

namespace seamark::om {

/// The conventional MSY has the same effort on all ground. Where catches are given by area, so that
/// each has a quota of its own, and the animals stay put, it has the best effort in each area.
///
/// But F is reported for fleets that go where they like, and FMSY must be on that scale. So the
/// convention is tried: with the last historical year's biology, the fleets fish at its FMSY in
/// their own way. If spawning biomass and yield settle within 15% of the convention's, it stands.
/// Beyond that it gives way, by degrees, to the fleets' own spread.
[[nodiscard]] EffortMap map_effort(const World& world);

}  // namespace seamark::om
