// seamark submit: gives Slurm the shards of a study that are missing, and their merge.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "jobs/slurm/scripts.hpp"
#include "jobs/slurm/submit.hpp"

namespace seamark::cli {
namespace {

constexpr int kMostSubmittedShards = 50000;  // Their names must fit on the merge's command line.
constexpr int kMostThreadsOfAJob = 4096;

int submit_study(jobs::Submission submission) {
  submission.timeout = isolation_timeout(false, submission.timeout);
  const jobs::SubmissionPlan plan = jobs::plan_submission(submission, console());
  if (submission.print_only) {
    print(jobs::submission_script(plan));
    return 0;
  }
  std::string array;
  if (plan.missing.empty()) {
    print(plan.queued.arrays.empty() ? "Every shard is done.\n"
                                     : "Every shard is done or in the queue.\n");
  } else {
    array = jobs::submit_shards(plan);
    print(fmt::format("Job {} runs {} of {} shards.\n", array, plan.missing.size(),
                      submission.shards));
  }
  if (plan.queued.merges.empty()) {
    print(fmt::format("Job {} merges them.\n", jobs::submit_merge(plan, array)));
  } else {
    if (!array.empty()) jobs::postpone_merge(plan, array);
    print(fmt::format("Job {}, from before, merges them.\n", plan.queued.merges.front().number));
  }
  print_note(fmt::format("Results will be in {}, and logs in {}", plan.submission.output,
                         plan.submission.folder().string()));
  return 0;
}

void declare_submit(Command& command) {
  auto& submission = command.settings<jobs::Submission>();
  add_study_options(command, submission.source);
  command
      .option("--shards", "N", submission.shards, 1, kMostSubmittedShards,
              "The number of jobs among which the simulations are divided")
      .required = true;
  command.option("-o,--output", "R.h5", submission.output,
                 "The results file (default: the study's name with .h5, in this folder)");
  command.option("--threads", "N", submission.threads, 1, kMostThreadsOfAJob,
                 "Cores to ask for and use in each shard (default: those that Slurm gives)");
  command.flag("--isolate", submission.isolate,
               "Let a plugin that crashes or hangs cost only its own simulation");
  add_timeout_option(command, submission.timeout);
  command.flag("--ignore-queue", submission.ignore_queue,
               "Do not ask Slurm which of an earlier submission's jobs are pending or running");
  command.flag("--print", submission.print_only,
               "Print the scripts and the sbatch commands, and neither write nor submit them");
  command.option("--sbatch", "OPTION", submission.sbatch_options,
                 "An option for sbatch, as in --sbatch=--time=30; may be repeated");
  command.argument("SBATCH_OPTIONS", submission.sbatch_options, "More options for sbatch, after --")
      .required = false;
  command.examples = {"seamark submit study.yaml --shards 100 -- --partition=long --time=30",
                      "seamark submit study.yaml --shards 4 --print"};
  command.action = [&submission] { return submit_study(submission); };
}

const Registration kSubmitCommand({72, "submit", "Run a study in shards on a Slurm cluster",
                                   declare_submit});

}  // namespace
}  // namespace seamark::cli
