#include "jobs/slurm/submit.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <system_error>

#include "core/errors.hpp"
#include "formats/shell.hpp"
#include "jobs/run/output_kind.hpp"
#include "jobs/slurm/sbatch.hpp"
#include "jobs/slurm/shards.hpp"
#include "jobs/study/loaded_study.hpp"
#include "results/store/pending_file.hpp"

namespace seamark::jobs {
namespace {

std::string write_and_submit(ClusterJob job) {
  const std::filesystem::path folder = job.file.parent_path();
  std::error_code error;
  std::filesystem::create_directory(folder, error);
  if (error) throw InputError({folder.string()}, "cannot be made: " + error.message());
  results::PendingFile(job.file).commit(job.script);
  job.command.push_back(job.file.string());
  return submit_job(std::move(job.command));
}

}  // namespace

SubmissionPlan plan_submission(Submission submission, Listener& listener) {
  check_sbatch_options(submission.sbatch_options);

  submission.source.path = std::filesystem::absolute(submission.source.path).string();
  const LoadedStudy loaded = load_study(submission.source, listener);
  if (submission.output.empty()) submission.output = loaded.path.stem().string() + ".h5";
  submission.output = std::filesystem::absolute(submission.output).string();
  refuse_to_overwrite_input(submission.output, loaded);
  check_output(submission.output, OutputKind::results);
  const std::int64_t nsim = loaded.study.total_sims();
  if (submission.shards > nsim) {
    throw InputError({"--shards"}, fmt::format("must not exceed the {} simulations", nsim));
  }
  const std::vector<int> missing = shards_to_submit(submission, provenance_of(loaded), listener);
  return {submission, missing};
}

std::string submission_script(const SubmissionPlan& plan) {
  const auto& [submission, missing] = plan;
  std::string script;
  const auto add_job = [&](const ClusterJob& job, const char* before, const char* after) {
    std::string end = "END";
    while (job.script.find(end) != std::string::npos) end += '_';
    const std::string file = shell_word(job.file.string());
    script += fmt::format("\ncat > {0} <<'{1}'\n{2}{1}\n", file, end, job.script);
    script += fmt::format("{}{} {}{}", before, shell_line(job.command), after, file);
  };
  script +=
      fmt::format("#!/bin/sh\nset -eu\nmkdir -p {}\n", shell_word(submission.folder().string()));
  if (!missing.empty()) {
    add_job(array_job(submission, missing), "array=$(", "");
    script += ")\n";
  }
  add_job(merge_job(submission), "",
          missing.empty() ? "" : "--dependency=afterok:\"${array%%;*}\" ");
  return script + "\n";
}

std::string submit_shards(const SubmissionPlan& plan) {
  return write_and_submit(array_job(plan.submission, plan.missing));
}

std::string submit_merge(const SubmissionPlan& plan, const std::string& array) {
  ClusterJob merge = merge_job(plan.submission);
  if (!array.empty()) merge.command.push_back("--dependency=afterok:" + array);
  return write_and_submit(std::move(merge));
}

}  // namespace seamark::jobs
