// Quota that a fleet leaves unused in one year, and may take in the next.
#pragma once

#include "imp/regulations.hpp"
#include "om/fishery.hpp"

namespace seamark::imp {

/// Call this after a year's fishing. With Q a fleet's share of that year's TAC, C its catch on the
/// TAC's basis and B what it brought into the year, all weights, it takes into the next year
///
///   B' = min(share Q, max(0, Q + B - C))
///
/// So an overrun is not paid back, and a year without a TAC, or with a closure, leaves nothing.
void carry_over(const om::World& world, const om::Fishery& fishery, double share,
                Regulations& rules);

}  // namespace seamark::imp
