// seamark reproduce: reruns a results file from its own contents, and compares every value.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "core/text.hpp"
#include "jobs/reproduce/reproduce.hpp"

namespace seamark::cli {
namespace {

struct ReproduceSettings {
  std::string results;
  std::vector<std::string> plugins;
  int threads = 1;
  std::optional<double> timeout;
};

void print_difference(const jobs::RerunVerdict& verdict) {
  for (const std::string& each : verdict.corrections) print("correction: " + each + "\n");
  if (!verdict.corrections.empty()) {
    print(
        "note: the results were made before these corrections, which affect this study. Run it "
        "again, and use the new results\n");
  }
  print("different: " + printable(verdict.difference) + "\n");
}

int reproduce(const ReproduceSettings& settings) {
  const std::optional<double> timeout = isolation_timeout(false, settings.timeout);
  const jobs::Reproduction reproduction(settings.results, settings.plugins, console());
  for (const std::string& missing : reproduction.missing_plugins()) print_error(missing);
  if (!reproduction.missing_plugins().empty()) return 1;
  for (const std::string& note : reproduction.notes()) print("note: " + printable(note) + "\n");
  const jobs::RerunVerdict verdict = reproduction.rerun(settings.threads, timeout, console());
  if (!verdict.difference.empty()) {
    print_difference(verdict);
    return 1;
  }
  if (verdict.largest_gap == 0.0) {
    print(fmt::format("identical: all {} stored values\n", verdict.values));
  } else {
    for (const std::string& name : verdict.roughly_equal) {
      print(fmt::format("note: {} differs by more than {:g}, but within the tolerance of its fit\n",
                        printable(name), jobs::kOtherBuildTolerance));
    }
    print(fmt::format(
        "equal within {:g}: the largest relative gap among {} stored values is {:.2g}\n",
        verdict.roughly_equal.empty() ? jobs::kOtherBuildTolerance : jobs::kFittedTolerance,
        verdict.values, verdict.largest_gap));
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
