// --mp and --metric, which choose among the scores of a results file.
#pragma once

#include <string>
#include <vector>

#include "jobs/results/scores.hpp"

namespace seamark::cli {

/// Keeps the procedures and the measures that some comma lists name, or all if there is no list.
void keep_listed(jobs::Scores& scores, const std::vector<std::string>& procedures,
                 const std::vector<std::string>& metrics);

}  // namespace seamark::cli
