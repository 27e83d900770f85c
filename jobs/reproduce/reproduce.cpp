// seamark reproduce: reruns a results file from its own contents, and compares every value.
#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "jobs/reproduce/corrections.hpp"
#include "cli/progress.hpp"
#include "jobs/run/same_run.hpp"
#include "jobs/study/stored_study.hpp"
#include "jobs/version.hpp"
#include "mse/runner.hpp"
#include "results/scoring/summary.hpp"
#include "results/store/comparison.hpp"

namespace seamark::cli {
namespace {

/// Between builds or processors. Rounding moves the solvers' answers within their own tolerances,
/// of which RefY's, 1e-5, is the widest.
constexpr double kOtherBuildTolerance = 1e-5;

struct ReproduceSettings {
  std::string results;
  std::vector<std::string> plugins;
  int threads = 1;
  std::optional<double> timeout;
};

int report_difference(const std::string& difference) {
  print("different: " + printable(difference) + "\n");
  return 1;
}

void name_corrections(const results::Provenance& then, const LoadedStudy& loaded,
                      const results::Differences& differences) {
  std::vector<mse::Procedure> changed;
  for (const mse::Procedure& procedure : loaded.procedures) {
    const auto is_its = [&](const auto& where) { return where.second == procedure.name; };
    if (std::any_of(differences.begin(), differences.end(), is_its)) changed.push_back(procedure);
  }
  const std::vector<std::string> corrections =
      corrections_since(then, loaded.study, changed, differences);
  for (const std::string& correction : corrections) print("correction: " + correction + "\n");
  if (corrections.empty()) return;
  print(
      "note: the results were made before these corrections, which bear on this study. Run it "
      "again, and use the new results\n");
}

int reproduce(const ReproduceSettings& settings) {
  const results::Reader reader(settings.results);
  const results::Provenance& then = reader.provenance();
  const StoredStudy stored = load_stored_study(then, settings.results, settings.plugins);
  for (const std::string& missing : stored.missing_plugins) print_error(missing);
  if (!stored.missing_plugins.empty()) return 1;

  const mse::Study& study = stored.loaded.study;
  std::vector<std::string> changes = changes_of_build(then, provenance_of(stored.loaded));
  for (std::string& change : changes) change.insert(0, "the results were made with ");
  changes.insert(changes.end(), stored.changed_plugins.begin(), stored.changed_plugins.end());
  for (const std::string& change : changes) print("note: " + printable(change) + "\n");
  if (then.seed != study.seed) {
    return report_difference(
        fmt::format("the file's seed is {}, and its study's {}", then.seed, study.seed));
  }
  const results::Layout layout = mse::stored_layout(study, stored.loaded.procedures);
  const std::string shapes =
      results::layout_difference(reader.layout(), layout, then.program_hash == program_hash());
  if (!shapes.empty()) return report_difference(shapes);
  for (const std::string& path : results::added_datasets(reader.layout(), layout)) {
    print("note: " + printable(path) + " is not compared, because the study does not make it\n");
  }

  const std::vector<results::Estimate> crashes = results::summarise(reader).crashes;
  const bool crashed = std::any_of(crashes.begin(), crashes.end(),
                                   [](const auto& each) { return each.sum() > 0.0; });
  const std::optional<double> timeout = isolation_timeout(crashed, settings.timeout);
  results::Comparison comparison(reader, changes.empty() ? 0.0 : kOtherBuildTolerance);
  {
    Progress progress(layout.nsim, "simulations");
    mse::run(study, stored.loaded.procedures,
             {.threads = settings.threads, .isolation_timeout = timeout},
             [&](const results::Block& block, const mse::Complaints& /*heard*/) {
               comparison.add(block);
               progress.advance(block.count());
             });
  }
  if (comparison.beyond_tolerance() > 0) {
    name_corrections(then, stored.loaded, comparison.differences());
    return report_difference(fmt::format("{} of {} values, the first being {}",
                                         comparison.beyond_tolerance(), comparison.values(),
                                         comparison.first()));
  }
  if (comparison.largest() == 0.0) {
    print(fmt::format("identical: all {} stored values\n", comparison.values()));
  } else {
    print(fmt::format(
        "equal within {:g}: the largest relative gap among {} stored values is {:.2g}\n",
        kOtherBuildTolerance, comparison.values(), comparison.largest()));
  }
  return 0;
}

void declare_reproduce(Command& command) {
  auto& settings = command.settings<ReproduceSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_plugin_option(command, settings.plugins);
  add_threads_option(command, settings.threads);
  add_timeout_option(command, settings.timeout);
  command.examples = {"seamark reproduce ca_lobster.h5",
                      "seamark reproduce theirs.h5 --plugin their_rules.so"};
  command.action = [&settings] { return reproduce(settings); };
}

const Registration kReproduceCommand({60, "reproduce",
                                      "Rerun a results file and compare every value",
                                      declare_reproduce});

}  // namespace
}  // namespace seamark::cli
