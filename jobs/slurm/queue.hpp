// The jobs of a submission that Slurm has not finished.
#pragma once

#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "jobs/slurm/scripts.hpp"

namespace seamark::jobs {

struct QueuedJob {
  std::string number;
  std::vector<int> pending;  ///< Of an array, its shards in rising order.
  std::vector<int> running;
  bool has_started = false;
};

struct QueuedJobs {
  std::vector<QueuedJob> arrays;
  std::vector<QueuedJob> merges;

  [[nodiscard]] std::set<int> shards() const;
  /// A sentence for each job.
  [[nodiscard]] std::vector<std::string> in_words() const;
};

/// Its text is the cause.
struct UnreadableQueue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Asks squeue for the user's jobs whose scripts are in the submission's folder.
[[nodiscard]] QueuedJobs read_queue(const Submission& submission);

}  // namespace seamark::jobs
