// A set's figures model by model and in the worst case, for `run` and `summary`.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/table_text.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::cli {

inline constexpr const char* kNothingPooled =
    "The study has only robustness tests, so there are no pooled figures.";

/// The tidy table of each model's card, one after another, with a first column for the model.
[[nodiscard]] Table tidy_by_model(const results::Scorecard& card,
                                  const std::function<Table(const results::Scorecard&)>& tidy);

/// A row for each procedure and measure in the reference set, and again in the robustness tests.
[[nodiscard]] Table tidy_worst(const results::Scorecard& card,
                               const std::vector<std::string>& procedures);

// In these, `labels` has each procedure as it should be shown.

/// Each model's weight, or that it is a robustness test.
[[nodiscard]] std::string models_text(const results::Scorecard& card);
/// The worst value of each measure, with its model beneath. A lone reference model, or a lone test,
/// is its own worst case, and is shown only if `even_of_one`.
[[nodiscard]] std::string worst_text(const results::Scorecard& card,
                                     const std::vector<std::string>& labels, bool even_of_one);
/// A line for each procedure in each model.
[[nodiscard]] std::string by_model_text(const results::Scorecard& card,
                                        const std::vector<std::string>& labels, bool with_errors);
/// The models in which each procedure misses each objective.
[[nodiscard]] std::string failures_text(const results::Scorecard& card,
                                        const std::vector<std::string>& labels);
/// The procedures that could be adopted and pass in every model. `references` are those that
/// could not.
[[nodiscard]] std::string conclusion_text(const results::Scorecard& card,
                                          const std::vector<std::string>& procedures,
                                          const std::vector<std::string>& references);

}  // namespace seamark::cli
