// The spawning potential ratio under the rates at which the fleets really fished.
#pragma once

#include "om/harvest.hpp"

namespace seamark::om {

/// Whether the study gives the fleets histories of their own, or a mix for MSY. An equilibrium in
/// fixed proportions then says little about any one year.
[[nodiscard]] bool has_changing_mix(const Model& model);

/// Spawning output per recruit if the rates in force lasted for ever, with this year's biology.
[[nodiscard]] double realised_eggs_per_recruit(const World& world, const Harvest& harvest,
                                               int year);

}  // namespace seamark::om
