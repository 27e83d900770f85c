// Which procedures meet the objectives, for `run` and `summary`.
#pragma once

#include <string>
#include <vector>

#include "formats/table_text.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::cli {

/// The verdicts, the procedures that meet every objective, and what each objective means.
/// `labels` has each procedure as it should be shown.
[[nodiscard]] std::string objectives_text(const results::Scorecard& card,
                                          const std::vector<std::string>& labels);

/// For CSV and JSON: the caveats, and the procedures kept out of the answer, on standard error.
void print_caveats(const results::Scorecard& card, const std::vector<std::string>& procedures);

/// One row for each procedure and objective.
[[nodiscard]] Table tidy_verdicts(const results::Scorecard& card,
                                  const std::vector<std::string>& procedures);

}  // namespace seamark::cli
