// How valid advice, held within a procedure's limits, becomes the advice in force.
#pragma once

#include <seamark/procedure.h>

#include "imp/baseline.hpp"
#include "mse/host/limits.hpp"

namespace seamark::mse {

/// The TAC in force, or else the one that would repeat the baseline's catch on this basis.
[[nodiscard]] double previous_tac(const imp::Regulations& rules, const imp::Baseline& baseline,
                                  om::TacBasis basis);

/// Whether the advice ends a TAC or a limit on effort that is in force.
[[nodiscard]] bool lifts_a_limit(const seamark_advice& advice, const imp::Regulations& rules);

/// Changes the parts of `rules` that the advice sets. Returns whether the limits changed any.
bool adopt(const seamark_advice& advice, const Limits& limits, const om::World& world,
           const imp::Baseline& baseline, imp::Regulations& rules);

/// The part of `adopt` that changes selectivity, retention and discarding.
void adopt_gear(const seamark_advice& advice, imp::Regulations& rules);

}  // namespace seamark::mse
