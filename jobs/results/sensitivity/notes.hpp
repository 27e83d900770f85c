// What a reader of a sensitivity analysis must also know, in plain sentences.
#pragma once

#include <string>
#include <vector>

#include "results/scoring/sensitivity.hpp"
#include "results/scoring/sensitivity/variance_share.hpp"
#include "results/scoring/summary.hpp"

namespace seamark::jobs {

/// How one procedure's scores turned out.
struct ScoreCondition {
  std::string procedure;
  results::ScoreSpread::State state;
  std::int64_t undefined;
};

/// Adds notes on the measure, its scores, the inputs and the choice of procedure. `has_worst_year`
/// is true for risk3.
void add_sensitivity_notes(results::Sensitivity& found, const results::Measure& measure,
                           bool has_worst_year, const std::vector<ScoreCondition>& conditions);

[[nodiscard]] std::string note_on_missing_draws(const std::vector<std::string>& missing);

}  // namespace seamark::jobs
