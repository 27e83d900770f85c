// Simulated compositions, in the classes of a real fishery's data.
#pragma once

#include <span>

namespace seamark::obs {

/// The last of the new ages holds all older animals too. New ages beyond the old ones are empty.
void regroup_ages(std::span<const double> counts, std::span<double> regrouped);

/// A bin's animals are spread evenly over its lengths. Those beyond the new edges go to the first
/// or the last bin.
void regroup_lengths(std::span<const double> counts, std::span<const double> edges,
                     std::span<double> regrouped, std::span<const double> new_edges);

}  // namespace seamark::obs
