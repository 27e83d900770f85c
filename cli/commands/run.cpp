// seamark run: simulates a study, stores the results and prints the performance table.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/performance/performance_text.hpp"
#include "core/errors.hpp"
#include "formats/table_text.hpp"
#include "jobs/run/run.hpp"
#include "jobs/run/run_to_file.hpp"
#include "jobs/study/loaded_study.hpp"

namespace seamark::cli {
namespace {

struct RunSettings {
  jobs::StudySource source;
  jobs::RunPlan plan;
  bool isolate = false;
  std::optional<double> timeout;
  Format format = Format::table;
};

int run_and_print(const RunSettings& settings) {
  jobs::RunPlan plan = settings.plan;
  plan.isolation_timeout = isolation_timeout(settings.isolate, settings.timeout);
  const jobs::FinishedRun run = jobs::run_study(settings.source, plan, console());
  if (run.scores) {
    print_performance(*run.scores, settings.format);
    print_note("Results are in " + run.output);
  } else {
    print_note(fmt::format("Simulations {} to {} are in {}, for `seamark merge`", run.first + 1,
                           run.end, run.output));
  }
  return 0;
}

void add_shard_option(Command& command, std::optional<results::Shard>& shard) {
  command.add(
      {"--shard", "I/N", "Run only part I of N, counted from 1, for `seamark merge`",
       [&shard](const std::string& text) {
         shard = results::parse_shard(text);
         if (shard) return;
         throw InputError(
             {"--shard"},
             fmt::format("must be I/N, such as 2/8, with I from 1 to N and N at most {}, not '{}'",
                         results::kMostShards, text));
       }});
}

void declare_run(Command& command) {
  auto& settings = command.settings<RunSettings>();
  add_study_options(command, settings.source);
  command.option("-o,--output", "R.h5", settings.plan.output,
                 "The results file (default: the study's name with .h5, in this folder)");
  add_threads_option(command, settings.plan.threads);
  command.flag("--resume", settings.plan.resume, "Continue a run that was stopped or killed");
  add_shard_option(command, settings.plan.shard);
  command.flag("--isolate", settings.isolate,
               "Let a plugin that crashes or hangs cost only its own simulation");
  add_timeout_option(command, settings.timeout);
  add_format_option(command, settings.format);
  command.examples = {
      "seamark run configs/ca_lobster.yaml",
      "seamark run study.yaml -o more.h5 --set nsim=1000 --set 'stock.M=[0.1, 0.2]'",
      "seamark run study.yaml --format csv > performance.csv",
      "seamark run study.yaml --set nsim=1000000 --set store=metrics --resume"};
  command.action = [&settings] { return run_and_print(settings); };
}

const Registration kRunCommand({10, "run", "Simulate a study and print the performance table",
                                declare_run});

}  // namespace
}  // namespace seamark::cli
