// A set's figures model by model and in the worst case, for `run` and `summary`.
#pragma once

#include <string>
#include <vector>

#include "results/scoring/performance.hpp"

namespace seamark::cli {

// In these, `labels` has each procedure as it should be shown.

/// Each model's weight, or that it is a robustness test.
[[nodiscard]] std::string models_text(const results::Scorecard& card);
/// The worst value of each measure, with its model beneath. A lone reference model, or a lone test,
/// is its own worst case, and is shown only if `even_of_one`.
[[nodiscard]] std::string worst_text(const results::Scorecard& card,
                                     const std::vector<std::size_t>& measures,
                                     const std::vector<std::string>& labels, bool even_of_one);
/// A line for each procedure in each model.
[[nodiscard]] std::string by_model_text(const results::Scorecard& card,
                                        const std::vector<std::size_t>& measures,
                                        const std::vector<std::string>& labels, bool with_errors);
/// The models in which each procedure misses each objective.
[[nodiscard]] std::string failures_text(const results::Scorecard& card,
                                        const std::vector<std::string>& labels);
}  // namespace seamark::cli
