// From what a script returned to advice.
#pragma once

#include <seamark/procedure.h>
#include "mse/host/advisor.hpp"
#include "mse/host/scripts/message.hpp"

namespace seamark::mse {

/// Each gives the call's status, and passes any cause to `call.warn`.
[[nodiscard]] seamark_status take_plain_advice(const Reply& reply, const seamark_data& data,
                                               const seamark_call& call, seamark_advice& advice);

/// In MSEtool, a Rec that has no TAC or no effort lifts the limit that an earlier one set.
/// `standing` holds the SEAMARK_SET_ bits of those limits, from one call to the next.
[[nodiscard]] seamark_status take_rec(const Reply& reply, const seamark_data& data,
                                      const seamark_call& call, const Occasion& occasion,
                                      unsigned& standing, seamark_advice& advice);

}  // namespace seamark::mse
