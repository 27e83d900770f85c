// seamark run: simulates a study, stores the results and prints the performance table.
#include "cli/console.hpp"
#include "cli/loaded_study.hpp"
#include "cli/performance_table.hpp"
#include "cli/progress.hpp"
#include "mse/runner.hpp"
#include "results/writer.hpp"

namespace seamark::cli {
namespace {

struct RunSettings {
  StudySource source;
  std::string output;
  int threads = 1;
  bool isolate = false;
  std::optional<double> timeout;
  Format format = Format::table;
};

int run_study(const RunSettings& settings) {
  const std::optional<double> timeout = isolation_timeout(settings.isolate, settings.timeout);
  const LoadedStudy loaded = load_study(settings.source);
  const std::string output =
      settings.output.empty() ? loaded.path.stem().string() + ".h5" : settings.output;
  refuse_to_overwrite_input(output, loaded);

  const results::Layout layout = mse::make_layout(loaded.study, loaded.procedures);
  const results::Provenance provenance = provenance_of(loaded);
  results::Writer writer(output, layout, provenance);
  results::Summariser summariser(layout);
  mse::RunNotes notes;
  {
    Progress progress(layout.nsim, "simulations");
    notes = mse::run(loaded.study, loaded.procedures, layout,
                     {.threads = settings.threads, .isolation_timeout = timeout},
                     [&](const results::Block& block) {
                       writer.write(block);
                       summariser.add(block);
                       progress.advance(block.count());
                     });
  }
  writer.commit();

  for (const std::string& message : notes.messages) print_warning(message);
  const results::Summary& summary = summariser.summary();
  // Quantiles and the worst year need all the simulations, so users' metrics come from the file.
  const results::Criteria& criteria = loaded.study.criteria;
  const results::Scorecard card =
      criteria.empty() ? results::standard_scorecard(summary)
                       : results::Performance(results::Reader(output), criteria).scorecard();
  print_performance(summary, card, provenance, settings.format);
  print_note("Results are in " + output);
  return 0;
}

void declare_run(Command& command) {
  auto& settings = command.settings<RunSettings>();
  add_study_options(command, settings.source);
  command.option("-o,--output", "R.h5", settings.output,
                 "The results file (default: the study's name with .h5, in this folder)");
  add_threads_option(command, settings.threads);
  command.flag("--isolate", settings.isolate,
               "Let a plugin that crashes or hangs cost only its own simulation");
  add_timeout_option(command, settings.timeout);
  add_format_option(command, settings.format);
  command.examples = {
      "seamark run configs/ca_lobster.yaml",
      "seamark run study.yaml -o more.h5 --set nsim=1000 --set 'stock.M=[0.1, 0.2]'",
      "seamark run study.yaml --format csv > performance.csv"};
  command.action = [&settings] { return run_study(settings); };
}

const Registration kRunCommand({10, "run", "Simulate a study and print the performance table",
                                declare_run});

}  // namespace
}  // namespace seamark::cli
