// Invented data that take every item far from its ordinary value, to set off a rule's triggers.
#pragma once

#include <vector>

#include "mse/host/check/data.hpp"

namespace seamark::mse {

/// Items fall to a thousandth, and rise a thousandfold, by steps that start small. There are three
/// groups of cases, from the more to the less plausible: the yearly items move together, then the
/// single values do, and then each item goes its own way.
[[nodiscard]] std::vector<std::vector<CheckCase>> extreme_cases();

}  // namespace seamark::mse
