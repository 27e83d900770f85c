// seamark merge: joins the shards of a run into its results file.
#include "cli/console.hpp"
#include "jobs/run/output_kind.hpp"
#include "cli/performance/performance_text.hpp"
#include "cli/progress.hpp"
#include "jobs/run/shard_set.hpp"
#include "results/store/destination.hpp"
#include "results/store/writer.hpp"

namespace seamark::cli {
namespace {

struct MergeSettings {
  std::vector<std::string> shards;
  std::string output;
  Format format = Format::table;
};

void join_shards(const std::vector<std::string>& ordered, const std::string& output) {
  const results::Reader first(ordered.front(), results::Expect::shard);
  results::Layout layout = first.layout();
  layout.shard.reset();
  std::vector<std::string> datasets;
  datasets.reserve(layout.fields.size());
  for (const results::Field& field : layout.fields) datasets.push_back(field.path);

  results::Writer writer(output, layout, first.provenance());
  Progress progress(layout.nsim, "simulations");
  for (const std::string& path : ordered) {
    results::Reader(path, results::Expect::shard).scan(datasets, [&](const results::Block& block) {
      writer.write(block);
      progress.advance(block.count());
    });
  }
  writer.commit();
}

int merge(const MergeSettings& settings) {
  results::refuse_to_overwrite(settings.output, {settings.shards.begin(), settings.shards.end()});
  const std::vector<std::string> ordered = shards_in_order(settings.shards, settings.output);
  check_output(settings.output, OutputKind::results);
  join_shards(ordered, settings.output);
  print_stored_performance(settings.output, settings.format);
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
