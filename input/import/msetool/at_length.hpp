// Selectivity and retention at age, where MSEtool works them out from length.
#pragma once

#include <vector>
#include "input/import/msetool/saved_model.hpp"

namespace seamark::importer {

/// The edges of the length bins that cpars gives, or none.
[[nodiscard]] std::vector<double> given_bin_edges(const SavedModel& saved);

/// V, or else SLarray at age. Empty if a curve gives it.
[[nodiscard]] BySimulation saved_selectivity(const SavedModel& saved);

/// retA, or else retL at age, or else 1 at every age that has a length within reach of the bins.
/// It is before DR. Empty if a curve gives it.
[[nodiscard]] BySimulation saved_retention(const SavedModel& saved);

}  // namespace seamark::importer
