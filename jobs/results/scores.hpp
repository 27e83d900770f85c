// How the procedures of a run did.
#pragma once

#include <string>
#include <vector>

#include "jobs/results/criteria.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::jobs {

struct Scores {
  results::Summary summary;
  results::Scorecard card;
  results::Provenance provenance;
  /// The positions of the measures to show, in order. Empty for all. The verdicts always rest on
  /// every objective.
  std::vector<std::size_t> chosen_measures = {};
  std::size_t procedures_left_out = 0;

  [[nodiscard]] std::vector<std::size_t> shown_measures() const;

  /// Each keeps those named, in that order, or all if none is. They throw InputError for an unknown
  /// one.
  void keep_procedures(const std::vector<std::string>& names);
  /// An objective's name stands for its metric. Trouble that would be hidden becomes a caveat.
  void keep_measures(const std::vector<std::string>& names);
};

/// Those of a results file, under its study's metrics and objectives and then those of `criteria`.
/// If `model` names one of a set, they are that model's, as if it were the whole study.
[[nodiscard]] Scores read_scores(const std::string& path, const CriteriaSource& criteria = {},
                                 const std::string& model = "");

}  // namespace seamark::jobs
