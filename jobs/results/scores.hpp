// How the procedures of a run did.
#pragma once

#include <string>

#include "jobs/results/criteria.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::jobs {

struct Scores {
  results::Summary summary;
  results::Scorecard card;
  results::Provenance provenance;
};

/// Those of a results file, under its study's metrics and objectives and then those of `criteria`.
/// If `model` names one of a set, they are that model's, as if it were the whole study.
[[nodiscard]] Scores read_scores(const std::string& path, const CriteriaSource& criteria = {},
                                 const std::string& model = "");

}  // namespace seamark::jobs
