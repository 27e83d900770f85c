// What advice on sizes, selectivity and discarding does to a fleet's gear.
#pragma once

#include "imp/regulations.hpp"
#include "om/gear.hpp"

namespace seamark::imp {

/// The fleet's own gear with each advised value in place of its own. Advised lengths are multiplied
/// by `error`. Advice on selectivity turns a logistic curve into a double normal, which unless
/// advised otherwise is flat-topped, and has L5 and LFS where the logistic is 5% and 95%.
[[nodiscard]] om::GearRecipe regulated(om::GearRecipe recipe, const Regulations& rules,
                                       double error);

}  // namespace seamark::imp
