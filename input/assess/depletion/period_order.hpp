// Whether labels that are out of order prove the rows to be so. Codes, and days of the month, may
// look disordered in a table that is in the order of fishing.
#pragma once

#include <string_view>
#include <vector>

#include "input/assess/depletion/period_labels.hpp"

namespace seamark::input {

/// Whether the times could be in order as they stand, but for the turns of a month or a year.
[[nodiscard]] bool may_run_over_turns(const PeriodReading& reading,
                                      const std::vector<std::string_view>& labels);

/// Whether all the readings give one order, and are dates or a run of numbered periods.
[[nodiscard]] bool give_one_order(const std::vector<PeriodReading>& readings,
                                  const std::vector<std::string_view>& labels);

}  // namespace seamark::input
