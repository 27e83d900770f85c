// The check that stops a run before it can give a value that makes no sense.
#pragma once

#include "results/store/block.hpp"

namespace seamark::results {

/// Throws for a NaN that its field's `missing` does not explain, and for a count or a set of flags
/// that is not a whole number in the range of its type.
void refuse_impossible_values(const Block& block);

}  // namespace seamark::results
