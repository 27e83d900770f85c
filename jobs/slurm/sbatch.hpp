// Speaks to Slurm: the user's options, and sbatch itself.
#pragma once

#include <string>
#include <vector>

namespace seamark::jobs {

/// Throws InputError for an option that would break the array or the merge that follows it.
void check_sbatch_options(const std::vector<std::string>& options);

/// The option that sends squeue and scontrol to the cluster that these name, if they name one.
[[nodiscard]] std::vector<std::string> cluster_options(const std::vector<std::string>& options);

/// Runs an sbatch command that has --parsable, without a shell, and gives the job's number.
[[nodiscard]] std::string submit_job(std::vector<std::string> command);

}  // namespace seamark::jobs
