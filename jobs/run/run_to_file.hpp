// Simulates a study into a results file or a shard, saving its progress as it goes.
#pragma once

#include <optional>
#include <string>

#include "jobs/listener.hpp"
#include "jobs/study/loaded_study.hpp"
#include "results/scoring/summary.hpp"

namespace seamark::jobs {

struct RunPlan {
  std::string output;
  int threads = 1;
  std::optional<double> isolation_timeout;
  std::optional<results::Shard> shard;
  bool resume = false;
};

/// Gives the summary, if it learnt it on the way: not of a shard, nor of a file that was finished
/// already.
[[nodiscard]] std::optional<results::Summary> run_to_file(const LoadedStudy& loaded,
                                                          const RunPlan& plan, Listener& listener);

}  // namespace seamark::jobs
