// The sensitivity analysis of a results file, by names, and as tidy tables.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "jobs/results/scores.hpp"
#include "results/scoring/sensitivity.hpp"

namespace seamark::jobs {

struct SensitivityFindings {
  Scores scores;                            ///< Of the chosen procedures.
  std::vector<std::string> all_procedures;  ///< The file's, which `candidates` refers to.
  std::vector<results::Sensitivity> by_measure;
};

/// `choose` keeps the procedures and measures that are wanted. If it keeps no measure in
/// particular, they are those of the objectives, or else P50, PNOF and Yield. Throws InputError if
/// nothing is pooled and no model is named, or if `store` has left nothing to analyse.
[[nodiscard]] SensitivityFindings read_sensitivities(const std::string& path,
                                                     const CriteriaSource& criteria,
                                                     const std::string& model,
                                                     const std::function<void(Scores&)>& choose);

/// mp, metric, parameter, share, se.
[[nodiscard]] Table share_rows(const SensitivityFindings& findings);

/// metric, parameter, gain, se. Each metric's last row is for perfect information.
[[nodiscard]] Table information_rows(const SensitivityFindings& findings);

}  // namespace seamark::jobs
