// seamark submit: gives Slurm the shards of a study that are missing, and their merge.
#include <fmt/format.h>

#include "cli/console.hpp"
#include "jobs/run/output_kind.hpp"
#include "jobs/slurm/scripts.hpp"
#include "jobs/slurm/shards.hpp"
#include "jobs/slurm/sbatch.hpp"
#include "results/store/pending_file.hpp"

namespace seamark::cli {
namespace {

constexpr int kMostSubmittedShards = 50000;  // Their names must fit on the merge's command line.
constexpr int kMostThreadsOfAJob = 4096;

struct SubmitSettings {
  Submission submission;
  bool print_only = false;
};

/// Prints a shell script that does what submitting would.
void print_jobs(const Submission& submission, const std::vector<int>& missing) {
  const auto print_job = [](const ClusterJob& job, const char* before, const char* after) {
    std::string end = "END";
    while (job.script.find(end) != std::string::npos) end += '_';
    const std::string file = shell_word(job.file.string());
    print(fmt::format("\ncat > {0} <<'{1}'\n{2}{1}\n", file, end, job.script));
    print(fmt::format("{}{} {}{}", before, shell_line(job.command), after, file));
  };
  print(fmt::format("#!/bin/sh\nset -eu\nmkdir -p {}\n", shell_word(submission.folder().string())));
  if (!missing.empty()) {
    print_job(array_job(submission, missing), "array=$(", "");
    print(")\n");
  }
  print_job(merge_job(submission), "",
            missing.empty() ? "" : "--dependency=afterok:\"${array%%;*}\" ");
  print("\n");
}

std::string write_and_submit(ClusterJob job) {
  results::PendingFile(job.file).commit(job.script);
  job.command.push_back(job.file.string());
  return submit_job(std::move(job.command));
}

void submit_jobs(const Submission& submission, const std::vector<int>& missing) {
  std::error_code error;
  std::filesystem::create_directory(submission.folder(), error);
  if (error) throw InputError({submission.folder().string()}, "cannot be made: " + error.message());
  ClusterJob merge = merge_job(submission);
  if (missing.empty()) {
    print("Every shard is done.\n");
  } else {
    const std::string array = write_and_submit(array_job(submission, missing));
    print(fmt::format("Job {} runs {} of {} shards.\n", array, missing.size(), submission.shards));
    merge.command.push_back("--dependency=afterok:" + array);
  }
  print(fmt::format("Job {} merges them.\n", write_and_submit(std::move(merge))));
  print_note(fmt::format("Results will be in {}, and logs in {}", submission.output,
                         submission.folder().string()));
}

int submit_study(Submission submission, bool print_only) {
  check_sbatch_options(submission.sbatch_options);
  submission.timeout = isolation_timeout(false, submission.timeout);
  submission.source.path = std::filesystem::absolute(submission.source.path).string();
  const LoadedStudy loaded = load_study(submission.source);
  if (submission.output.empty()) submission.output = loaded.path.stem().string() + ".h5";
  submission.output = std::filesystem::absolute(submission.output).string();
  refuse_to_overwrite_input(submission.output, loaded);
  check_output(submission.output, OutputKind::results);
  const std::int64_t nsim = loaded.study.total_sims();
  if (submission.shards > nsim) {
    throw InputError({"--shards"}, fmt::format("must not exceed the {} simulations", nsim));
  }
  const std::vector<int> missing = shards_to_submit(submission, provenance_of(loaded));
  if (print_only) {
    print_jobs(submission, missing);
  } else {
    submit_jobs(submission, missing);
  }
  return 0;
}

void declare_submit(Command& command) {
  auto& settings = command.settings<SubmitSettings>();
  Submission& submission = settings.submission;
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
  command.flag("--print", settings.print_only,
               "Print the scripts and the sbatch commands, and neither write nor submit them");
  command.option("--sbatch", "OPTION", submission.sbatch_options,
                 "An option for sbatch, as in --sbatch=--time=30; may be repeated");
  command.argument("SBATCH_OPTIONS", submission.sbatch_options, "More options for sbatch, after --")
      .required = false;
  command.examples = {"seamark submit study.yaml --shards 100 -- --partition=long --time=30",
                      "seamark submit study.yaml --shards 4 --print"};
  command.action = [&settings] { return submit_study(settings.submission, settings.print_only); };
}

const Registration kSubmitCommand({72, "submit", "Run a study in shards on a Slurm cluster",
                                   declare_submit});

}  // namespace
}  // namespace seamark::cli
