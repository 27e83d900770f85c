// The historical years.
#pragma once

#include "core/function_ref.hpp"
#include "om/fishery.hpp"

namespace seamark::om {

/// Takes the population from its first year to the end of the last historical one, with each fleet
/// at level q E(y) or landing its catch. `after_year` is called once each year's fishing is done.
void run_history(Population& population, Fishery& fishery, FunctionRef<void()> after_year);

}  // namespace seamark::om
