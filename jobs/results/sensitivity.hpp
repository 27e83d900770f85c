// Which uncertain inputs drive the scores of a run.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "results/scoring/performance.hpp"
#include "results/scoring/sensitivity.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {

struct SensitivityScope {
  /// Positions in Layout::procedures, in the order of UncertainInput::by_procedure. Empty for all.
  std::vector<std::size_t> procedures = {};
  /// One model of a set, in place of the pool.
  std::optional<std::size_t> model = {};
};

/// One for each of `measures`, which are positions in Scorecard::measures. If the study is too
/// small, or nothing in it varies, each has no inputs and a note that says why.
[[nodiscard]] std::vector<results::Sensitivity> find_sensitivities(
    const results::Reader& reader, const results::Performance& performance,
    const std::vector<std::size_t>& measures, const SensitivityScope& scope = {});

}  // namespace seamark::jobs
