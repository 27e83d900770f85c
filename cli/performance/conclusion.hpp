// The verdict with which the performance table opens.
#pragma once

#include <string>

#include "jobs/results/scores.hpp"

namespace seamark::cli {

/// Names the procedures that could be adopted and meet every objective, in every model of a set. It
/// is empty for a study without objectives.
[[nodiscard]] std::string conclusion_text(const jobs::Scores& scores);

}  // namespace seamark::cli
