// seamark merge: joins the shards of a run into its results file.
#include "jobs/run/merge.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/performance/performance_text.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/scores.hpp"

namespace seamark::cli {
namespace {

struct MergeSettings {
  std::vector<std::string> shards;
  std::string output;
  Format format = Format::table;
};

int merge(const MergeSettings& settings) {
  jobs::merge_shards(settings.shards, settings.output, console());
  print_performance(jobs::read_scores(settings.output), settings.format);
  print_note("Results are in " + settings.output);
  return 0;
}

void declare_merge(Command& command) {
  auto& settings = command.settings<MergeSettings>();
  command.argument("SHARDS", settings.shards,
                   "Every file that `seamark run --shard` wrote for one run, in any order");
  command.option("-o,--output", "R.h5", settings.output, "The results file").required = true;
  add_format_option(command, settings.format);
  command.examples = {"seamark merge study.shard-*-of-4.h5 -o study.h5"};
  command.action = [&settings] { return merge(settings); };
}

const Registration kMergeCommand({70, "merge", "Join the shards of a run into one results file",
                                  declare_merge});

}  // namespace
}  // namespace seamark::cli
