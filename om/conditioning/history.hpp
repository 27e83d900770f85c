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

/// Spawning biomass in every year with no fishing ever, and the same recruitment multipliers. Where
/// numbers are given, each age also gains or loses the share that the fished stock does.
[[nodiscard]] std::vector<double> unfished_trajectory(const World& world);

/// Replaces the recruitment multipliers of the years whose numbers are given by those that the
/// numbers imply. If that is all of history, a future that is not given goes on from them.
void take_recruitment_from_numbers(World& world);

}  // namespace seamark::om
