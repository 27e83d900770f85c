// The historical years.
#pragma once

#include "core/function_ref.hpp"
#include "om/fishery.hpp"

namespace seamark::om {

/// Takes the population from its first year to the end of the last historical one, with each fleet
/// at level q E(y) or landing its catch. `after_year` is called once each year's fishing is done.
/// Catches before the year `catches_from` are worked out only where a target needs them.
void run_history(Population& population, Fishery& fishery, FunctionRef<void()> after_year,
                 int catches_from = 0);

/// Spawning biomass in every year with no fishing ever, and the same recruitment multipliers.
[[nodiscard]] std::vector<double> unfished_trajectory(const World& world);

}  // namespace seamark::om
