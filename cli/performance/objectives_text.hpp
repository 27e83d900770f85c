// Which procedures meet the objectives, for `run` and `summary`.
#pragma once

#include <string>
#include <vector>

#include "results/scoring/performance.hpp"

namespace seamark::cli {

/// The verdicts, the procedures that meet every objective, and what each objective means.
/// `labels` has each procedure as it should be shown, and `is_part` says that others are left out.
[[nodiscard]] std::string objectives_text(const results::Scorecard& card,
                                          const std::vector<std::string>& labels, bool is_part);

}  // namespace seamark::cli
