// The two jobs of a study on a cluster: the array of shards, and the merge.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "jobs/study/loaded_study.hpp"

namespace seamark::jobs {

/// What the user asked for. Paths are absolute by the time that jobs are made.
struct Submission {
  StudySource source;
  std::string output;
  int shards = 0;
  int threads = 0;  ///< 0 for the cores that Slurm gives.
  bool isolate = false;
  std::optional<double> timeout;
  std::vector<std::string> sbatch_options;
  bool ignore_queue = false;
  bool print_only = false;

  /// Holds the shards, scripts and logs.
  [[nodiscard]] std::filesystem::path folder() const { return output + ".shards"; }
  [[nodiscard]] std::filesystem::path shard_file(int index) const;
};

struct ClusterJob {
  std::filesystem::path file;
  std::string script;
  std::vector<std::string> command;  ///< sbatch and its options, without `file`.
};

/// Runs these shards, which are in rising order.
[[nodiscard]] ClusterJob array_job(const Submission& submission, const std::vector<int>& shards);
/// Whether an earlier array's script has this program, study, changes and number of shards.
[[nodiscard]] bool runs_the_same_shards(const std::string& script, const Submission& submission);
/// Its dependency on the array is for the caller to add.
[[nodiscard]] ClusterJob merge_job(const Submission& submission);

}  // namespace seamark::jobs
