// The search for the catchabilities that give several fleets their shares of the landings.
#pragma once

#include <vector>

#include "core/function_ref.hpp"

namespace seamark::om {

/// Sets the gaps at a point. Both have one value for each fleet that has a catch_share.
using ShareGaps = FunctionRef<void(const std::vector<double>& point, std::vector<double>& gaps)>;

/// Looks for a point at which every gap is within 1e-7 of 0, and says whether it found one. The
/// last call of `gaps_at` is then at that point.
///
/// A fleet that fishes its own ground harder may land less, so a gap can fall as well as rise, and
/// two solutions can lie close together. The steps are therefore Levenberg and Marquardt's, with
/// slopes from differences. If they stall, the search starts again from points around the first.
[[nodiscard]] bool close_share_gaps(ShareGaps gaps_at, const std::vector<double>& start);

}  // namespace seamark::om
