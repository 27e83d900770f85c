// Gives Slurm the shards of a study that are missing, and their merge.
#pragma once

#include <string>
#include <vector>

#include "jobs/listener.hpp"
#include "jobs/slurm/queue.hpp"
#include "jobs/slurm/scripts.hpp"

namespace seamark::jobs {

struct SubmissionPlan {
  Submission submission;     ///< With absolute paths.
  std::vector<int> missing;  ///< The shards to run.
  QueuedJobs queued;         ///< What an earlier submission still has in the queue.
};

/// Checks the study, the output, the queue and the shards that are there. It writes nothing.
[[nodiscard]] SubmissionPlan plan_submission(Submission submission, Listener& listener);

/// A shell script that does what the next three would.
[[nodiscard]] std::string submission_script(const SubmissionPlan& plan);

/// Each writes its script, submits it and gives the job's number. The merge waits for the job
/// `array`, unless that is empty, and for the arrays in the queue.
[[nodiscard]] std::string submit_shards(const SubmissionPlan& plan);
[[nodiscard]] std::string submit_merge(const SubmissionPlan& plan, const std::string& array);
/// In place of submit_merge() if the queue has a merge: makes that wait for the new `array` too.
void postpone_merge(const SubmissionPlan& plan, const std::string& array);

}  // namespace seamark::jobs
