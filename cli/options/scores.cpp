#include "cli/options/scores.hpp"

#include "cli/options/procedures.hpp"

namespace seamark::cli {

void keep_listed(jobs::Scores& scores, const std::vector<std::string>& procedures,
                 const std::vector<std::string>& metrics) {
  scores.keep_procedures(listed_names(procedures, scores.summary.procedures));
  std::vector<std::string> known;
  known.reserve(scores.card.measures.size());
  for (const results::Measure& measure : scores.card.measures) known.push_back(measure.name);
  scores.keep_measures(listed_names(metrics, known));
}

}  // namespace seamark::cli
