// The search for the best fit of a production model, and for its rivals.
#pragma once

#include <vector>

#include "assess/production/production.hpp"

namespace seamark::assess {

/// The distinct local optima, best first. A grid over r and the stock's mean depletion is scanned,
/// and a search starts from each of its hollows. Throws FitFailure if there is no fit at all.
[[nodiscard]] std::vector<ProductionFit> production_optima(const ProductionProblem& problem);

/// Searches from one more start, and puts the result in its place among the optima.
void add_production_optimum(const ProductionProblem& problem, const ProductionPath& start,
                            std::vector<ProductionFit>& optima);

}  // namespace seamark::assess
