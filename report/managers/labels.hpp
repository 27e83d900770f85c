// A title in plain words for each metric, for readers who do not know its code.
#pragma once

#include <string>
#include <vector>

#include "results/scoring/performance.hpp"

namespace seamark::report {

/// One for each of Scorecard::measures. No two are the same.
[[nodiscard]] std::vector<std::string> plain_labels(const results::Performance& performance,
                                                    const results::Layout& layout);

}  // namespace seamark::report
