// Gives Slurm the shards of a study that are missing, and their merge.
#pragma once

#include <string>
#include <vector>

#include "jobs/listener.hpp"
#include "jobs/slurm/scripts.hpp"

namespace seamark::jobs {

struct SubmissionPlan {
  Submission submission;     ///< With absolute paths.
  std::vector<int> missing;  ///< The shards to run.
};

/// Checks the study, the output and the shards that are there. It writes nothing.
[[nodiscard]] SubmissionPlan plan_submission(Submission submission, Listener& listener);

/// A shell script that does what the next two would.
[[nodiscard]] std::string submission_script(const SubmissionPlan& plan);

/// Each writes its script, submits it and gives the job's number. The merge waits for the job
/// `array`, unless that is empty.
[[nodiscard]] std::string submit_shards(const SubmissionPlan& plan);
[[nodiscard]] std::string submit_merge(const SubmissionPlan& plan, const std::string& array);

}  // namespace seamark::jobs
