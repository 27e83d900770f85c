// Multinomial samples, drawn in whichever way is quickest for their size.
#pragma once

#include <cstdint>
#include <span>

#include "core/random.hpp"

namespace seamark::obs {

/// Shares `trials` among the cells in proportion to `weights`. Both arrays are padded, and all
/// counts are 0 if all weights are. The draws do not depend on the padding.
void draw_multinomial(StreamKey key, std::int64_t trials, std::span<const double> weights,
                      std::span<double> counts);

}  // namespace seamark::obs
