// Performance metrics: one value for each simulation under each procedure.
#pragma once

#include <string>
#include <vector>

#include "results/block.hpp"
#include "results/layout.hpp"

namespace seamark::results {

/// Adds a field /metrics/<name> (mp, sim) for each metric.
void add_metric_fields(Layout& layout);

/// Fills those fields from the block's series.
void score(Block& block);

}  // namespace seamark::results
