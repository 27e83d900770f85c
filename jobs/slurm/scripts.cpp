#include "jobs/slurm/scripts.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "formats/shell.hpp"
#include "jobs/run/shard_set.hpp"
#include "jobs/slurm/sbatch.hpp"
#include "mse/host/library.hpp"

namespace seamark::jobs {
namespace {

std::string quoted_program() { return shell_word(mse::program_file().string()); }

/// The log's name is given twice: as Slurm's pattern, and in the shell's words.
ClusterJob begin_job(const Submission& submission, const std::string& name,
                     const std::string& log_pattern, const std::string& log_words) {
  const std::string folder = submission.folder().string();
  // sbatch stops looking for #SBATCH lines at the first command, so none can come from a name.
  ClusterJob job{submission.folder() / (name + ".sh"),
                 fmt::format("#!/bin/sh\nset -eu\nfolder={}\n", shell_word(folder)),
                 {"sbatch", "--parsable", "--job-name=seamark-" + name}};
  if (folder.find('\\') == std::string::npos) {
    std::string escaped;
    for (const char c : folder) escaped.append(c == '%' ? 2 : 1, c);
    job.command.push_back(fmt::format("--output={}/{}", escaped, log_pattern));
  } else {
    // Slurm's patterns cannot hold a backslash.
    job.command.emplace_back("--output=/dev/null");
    job.script += fmt::format("exec > \"$folder/{}\" 2>&1\n", log_words);
  }
  return job;
}

/// The study and its changes, as arguments of `run`.
std::string study_words(const Submission& submission) {
  std::vector<std::string> study{submission.source.path};
  for (const std::string& change : submission.source.overrides) {
    study.insert(study.end(), {"--set", change});
  }
  if (submission.isolate) study.emplace_back("--isolate");
  if (submission.timeout) {
    study.insert(study.end(), {"--timeout", fmt::format("{}", *submission.timeout)});
  }
  return shell_line(study);
}

/// The part of the array's script that decides what its shards hold.
std::string shard_command(const Submission& submission) {
  return fmt::format("{} run {} \\\n    --shard \"$SLURM_ARRAY_TASK_ID/{}\"", quoted_program(),
                     study_words(submission), submission.shards);
}

}  // namespace

std::filesystem::path Submission::shard_file(int index) const {
  return folder() / results::Shard{index, shards}.file_name();
}

ClusterJob array_job(const Submission& submission, const std::vector<int>& shards) {
  ClusterJob job = begin_job(submission, "shards", "shard-%a-job-%A.log",
                             "shard-$SLURM_ARRAY_TASK_ID-job-$SLURM_ARRAY_JOB_ID.log");
  std::string threads = "\"${SLURM_CPUS_ON_NODE:-1}\"";
  if (submission.threads > 0) {
    threads = std::to_string(submission.threads);
    job.command.push_back("--cpus-per-task=" + threads);
  }
  job.command.insert(job.command.end(), submission.sbatch_options.begin(),
                     submission.sbatch_options.end());
  job.command.push_back("--array=" + number_ranges(shards));

  job.script += fmt::format("cd {}\n", shell_word(std::filesystem::current_path().string()));
  for (const char* variable : {"SEAMARK_PLUGIN_PATH", "SEAMARK_VECTOR_WIDTH", "GLIBC_TUNABLES"}) {
    if (const char* value = std::getenv(variable)) {
      job.script += fmt::format("export {}={}\n", variable, shell_word(value));
    }
  }
  job.script += fmt::format(
      "shard=\"$folder/shard-$SLURM_ARRAY_TASK_ID-of-{0}.h5\"\n"
      "simulate() {{\n"
      "  {1} -o \"$shard\" --threads {2} \"$@\"\n"
      "}}\n"
      "rm -f \"$shard\"\n"
      "# What an earlier job left is refused if it is damaged, or from another run.\n"
      "simulate --resume || {{ [ $? = 2 ] && simulate; }}\n",
      submission.shards, shard_command(submission), threads);
  return job;
}

bool runs_the_same_shards(const std::string& script, const Submission& submission) {
  return script.find(shard_command(submission)) != std::string::npos;
}

ClusterJob merge_job(const Submission& submission) {
  ClusterJob job =
      begin_job(submission, "merge", "merge-job-%j.log", "merge-job-$SLURM_JOB_ID.log");
  job.command.insert(job.command.end(), submission.sbatch_options.begin(),
                     submission.sbatch_options.end());
  job.command.emplace_back("--kill-on-invalid-dep=yes");
  job.script += fmt::format(
      "cd \"$folder\"\n"
      "exec {0} merge $(seq -f shard-%.0f-of-{1}.h5 {1}) -o {2}\n",
      quoted_program(), submission.shards, shell_word(submission.output));
  return job;
}

}  // namespace seamark::jobs
