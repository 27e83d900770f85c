// seamark run: simulates a study, stores the results and prints the performance table.
#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/performance/performance_text.hpp"
#include "jobs/run/run_to_file.hpp"

namespace seamark::cli {
namespace {

struct RunSettings {
  StudySource source;
  RunPlan plan;
  bool isolate = false;
  std::optional<double> timeout;
  Format format = Format::table;
};

int run_study(const RunSettings& settings) {
  RunPlan plan = settings.plan;
  plan.isolation_timeout = isolation_timeout(settings.isolate, settings.timeout);
  const LoadedStudy loaded = load_study(settings.source);
  const std::int64_t nsim = loaded.study.total_sims();
  if (plan.shard && plan.shard->count > nsim) {
    throw InputError({"--shard"}, fmt::format("{} shards are more than the study's {} simulations",
                                              plan.shard->count, nsim));
  }
  if (plan.output.empty()) {
    plan.output = loaded.path.stem().string() + "." + (plan.shard ? plan.shard->file_name() : "h5");
  }
  refuse_to_overwrite_input(plan.output, loaded);

  const std::optional<results::Summary> summary = run_to_file(loaded, plan);
  if (plan.shard) {
    print_note(fmt::format("Simulations {} to {} are in {}, for `seamark merge`",
                           plan.shard->first(nsim) + 1, plan.shard->end(nsim), plan.output));
    return 0;
  }
  // Quantiles and the worst year need all the simulations, so users' metrics come from the file.
  if (summary && loaded.study.criteria.empty()) {
    print_performance(*summary, results::standard_scorecard(*summary), provenance_of(loaded),
                      settings.format);
  } else {
    print_stored_performance(plan.output, settings.format);
  }
  print_note("Results are in " + plan.output);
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
  command.flag("--resume", settings.plan.resume, "Go on with a run that was stopped or killed");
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
  command.action = [&settings] { return run_study(settings); };
}

const Registration kRunCommand({10, "run", "Simulate a study and print the performance table",
                                declare_run});

}  // namespace
}  // namespace seamark::cli
