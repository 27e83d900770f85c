// The part of a run's datasets that a study chooses to store.
#pragma once

#include <string>
#include <vector>

#include "results/store/layout.hpp"

namespace seamark::results {

/// Whether the performance table needs it: the metrics, reference points and counts of events.
[[nodiscard]] bool is_always_stored(const Field& field);

/// The layout with only those fields and the ones at `paths`, in its own order. The control keeps
/// what the procedures do.
[[nodiscard]] Layout only_fields(Layout layout, const std::vector<std::string>& paths);

}  // namespace seamark::results
