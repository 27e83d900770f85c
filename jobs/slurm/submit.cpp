#include "jobs/slurm/submit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <system_error>

#include "core/errors.hpp"
#include "formats/shell.hpp"
#include "formats/text_file.hpp"
#include "jobs/run/output_kind.hpp"
#include "jobs/slurm/program.hpp"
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

QueuedJobs look_at_queue(const Submission& submission, Listener& listener) {
  const bool is_first = !std::filesystem::exists(submission.folder());
  if (submission.ignore_queue || (submission.print_only && is_first)) return {};
  try {
    QueuedJobs queued = read_queue(submission);
    for (const std::string& sentence : queued.in_words()) listener.note(sentence);
    if (!is_first && queued.arrays.empty() && queued.merges.empty())
      listener.note("The queue has no job of an earlier submission.");
    return queued;
  } catch (const UnreadableQueue& fault) {
    const std::string cause = std::string("the queue cannot be read: ") + fault.what();
    if (is_first) {
      listener.warn(cause + ". There is no folder of an earlier submission, so every shard is run");
    } else if (submission.print_only) {
      listener.warn(cause + ". The script repeats any job that is still pending or running");
    } else {
      throw std::runtime_error(
          cause +
          ". Nothing was submitted, since earlier jobs may still be pending or "
          "running. If you know that none is, add --ignore-queue");
    }
    return {};
  }
}

/// The jobs in the queue count as this submission's only if their scripts do the same work.
void refuse_other_work(const Submission& submission, const QueuedJobs& queued) {
  const auto text_of = [](const ClusterJob& job) {
    return std::filesystem::exists(job.file) ? read_bytes(job.file) : std::string();
  };
  const ClusterJob merge = merge_job(submission);
  if ((queued.arrays.empty() ||
       runs_the_same_shards(text_of(array_job(submission, {})), submission)) &&
      (queued.merges.empty() || text_of(merge) == merge.script)) {
    return;
  }
  std::vector<std::string> numbers;
  for (const auto* jobs : {&queued.arrays, &queued.merges}) {
    for (const QueuedJob& job : *jobs) numbers.push_back(job.number);
  }
  throw InputError({submission.output},
                   fmt::format("is being made by jobs that were submitted with another program, "
                               "study or options, or whose scripts are gone. Wait for them, or "
                               "stop them with `scancel {}`",
                               fmt::join(numbers, " ")));
}

/// An earlier array may have a failed shard that has since been redone, so the merge only waits for
/// it to end. The merge itself refuses an incomplete set.
std::string merge_dependency(const SubmissionPlan& plan, const std::string& array) {
  std::vector<std::string> parts;
  parts.reserve(plan.queued.arrays.size() + 1);
  for (const QueuedJob& earlier : plan.queued.arrays) parts.push_back("afterany:" + earlier.number);
  if (!array.empty()) parts.push_back("afterok:" + array);
  return fmt::to_string(fmt::join(parts, ","));
}

/// Without the new dependency.
std::vector<std::string> update_command(const SubmissionPlan& plan, const QueuedJob& merge) {
  std::vector<std::string> command = cluster_options(plan.submission.sbatch_options);
  command.insert(command.begin(), "scontrol");
  command.insert(command.end(), {"update", "JobId=" + merge.number});
  return command;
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
  // The queue comes first, so that a shard that ends meanwhile is seen in one place or the other.
  const QueuedJobs queued = look_at_queue(submission, listener);
  refuse_other_work(submission, queued);
  const std::vector<int> missing =
      shards_to_submit(submission, provenance_of(loaded), queued.shards(), listener);
  for (const QueuedJob& merge : queued.merges) {
    if (missing.empty() || !merge.has_started) continue;
    throw std::runtime_error(fmt::format(
        "some shards must be run again, but job {} is already merging; submit again when it ends",
        merge.number));
  }
  return {submission, missing, queued};
}

std::string submission_script(const SubmissionPlan& plan) {
  const auto& [submission, missing, queued] = plan;
  std::string script;
  const auto add_job = [&](const ClusterJob& job, const char* before, const std::string& after) {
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
  const std::string dependency = merge_dependency(plan, missing.empty() ? "" : "\"${array%%;*}\"");
  if (queued.merges.empty()) {
    add_job(merge_job(submission), "",
            dependency.empty() ? "" : "--dependency=" + dependency + " ");
    script += "\n";
  } else if (!missing.empty()) {
    for (const QueuedJob& merge : queued.merges) {
      script +=
          fmt::format("{} Dependency={}\n", shell_line(update_command(plan, merge)), dependency);
    }
  }
  return script;
}

std::string submit_shards(const SubmissionPlan& plan) {
  return write_and_submit(array_job(plan.submission, plan.missing));
}

std::string submit_merge(const SubmissionPlan& plan, const std::string& array) {
  ClusterJob merge = merge_job(plan.submission);
  const std::string dependency = merge_dependency(plan, array);
  if (!dependency.empty()) merge.command.push_back("--dependency=" + dependency);
  return write_and_submit(std::move(merge));
}

void postpone_merge(const SubmissionPlan& plan, const std::string& array) {
  for (const QueuedJob& merge : plan.queued.merges) {
    std::vector<std::string> command = update_command(plan, merge);
    command.push_back("Dependency=" + merge_dependency(plan, array));
    const std::optional<SlurmReply> reply = run_slurm_program(std::move(command));
    if (reply && reply->succeeded) continue;
    throw std::runtime_error(
        fmt::format("scontrol {0}, so the merge, job {1}, does not wait for job {2}. Stop it with "
                    "`scancel {1}`, and submit again",
                    reply ? "failed" : "was not found", merge.number, array));
  }
}

}  // namespace seamark::jobs
