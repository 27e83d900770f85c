// A stock-recruit curve for an assessment that has none.
#pragma once

#include <vector>
#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// Sets the curve, and the spread and autocorrelation about it. Both series are by the year of
/// spawning, and may be shorter than the history.
void fit_recruitment(const std::vector<double>& ssb, const std::vector<double>& recruits,
                     double unfished_ssb_per_recruit, Assessment& made);

}  // namespace seamark::importer
