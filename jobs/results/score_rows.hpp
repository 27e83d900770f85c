// Scores and verdicts as tidy tables, for CSV and JSON.
#pragma once

#include "core/table.hpp"
#include "jobs/listener.hpp"
#include "jobs/results/scores.hpp"

namespace seamark::jobs {

/// What to show of a set. By default, text has every part, and CSV and JSON the pooled figures.
enum class SetView { usual, by_model, worst };

inline constexpr const char* kNothingPooled =
    "The study has only robustness tests, so there are no pooled figures.";

/// A row for each procedure and measure. If it is by model, a first column names the model. The
/// worst cases are those of the reference set, and then of the robustness tests.
[[nodiscard]] Table performance_rows(const Scores& scores, SetView view, Listener& listener);

/// A row for each procedure and objective, likewise.
[[nodiscard]] Table verdict_rows(const Scores& scores, SetView view, Listener& listener);

/// Says what those rows do not: the caveats, and the procedures that are kept out of the answer.
void report_caveats(const Scores& scores, Listener& listener);

}  // namespace seamark::jobs
