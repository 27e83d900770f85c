// Runs a study, or one shard of it, and scores it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "jobs/listener.hpp"
#include "jobs/results/scores.hpp"
#include "jobs/run/run_to_file.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

struct FinishedRun {
  std::string output;
  std::int64_t first;  ///< The simulations that the file holds, from 0, and without `end`.
  std::int64_t end;
  std::optional<Scores> scores = {};  ///< A shard has none.
};

/// Without RunPlan::output, the file is named after the study.
[[nodiscard]] FinishedRun run_study(const StudySource& source, RunPlan plan, Listener& listener);

}  // namespace seamark::jobs
