// A history that starts in equilibrium under fishing.
#pragma once

#include <optional>
#include "om/world.hpp"

namespace seamark::om {

/// Sets World::fished_start if any fleet has a Finit. The fleets fish at those rates for ever,
/// with the first year's biology, gear and closures, and spread as they do in the history. Gives
/// the fault if the stock cannot bear it.
[[nodiscard]] std::optional<Problem> find_fished_start(World& world);

}  // namespace seamark::om
