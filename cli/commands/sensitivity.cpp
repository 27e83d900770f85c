// seamark sensitivity: says which uncertain inputs drive a score, and what knowing each is worth.
#include <set>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/scores.hpp"
#include "cli/options/shared.hpp"
#include "cli/performance/sensitivity_text.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/sensitivity/findings.hpp"

namespace seamark::cli {
namespace {

struct SensitivitySettings {
  std::string results;
  jobs::CriteriaSource criteria;
  std::vector<std::string> procedures;
  std::vector<std::string> metrics;
  std::string model;
  bool information = false;
  Format format = Format::table;
};

int print_sensitivity(const SensitivitySettings& settings) {
  const jobs::SensitivityFindings findings = jobs::read_sensitivities(
      settings.results, settings.criteria, settings.model,
      [&](jobs::Scores& scores) { keep_listed(scores, settings.procedures, settings.metrics); });
  if (settings.format == Format::table) {
    print(sensitivity_text(findings, settings.information));
    return 0;
  }
  print(render(settings.information ? jobs::information_rows(findings) : jobs::share_rows(findings),
               settings.format));
  std::set<std::string> said;
  for (const results::Sensitivity& found : findings.by_measure) {
    for (const std::string& note : found.notes) {
      if (said.insert(note).second) console().warn(note);
    }
  }
  return 0;
}

void declare_sensitivity(Command& command) {
  auto& settings = command.settings<SensitivitySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("--metric", "NAME,...", settings.metrics,
                 "The metrics or objectives (default: the objectives, or P50, PNOF and Yield)");
  command.option("--mp", "NAME,...", settings.procedures,
                 "Show, and choose among, only these procedures");
  command.option("--model", "NAME", settings.model, "Analyse one operating model alone");
  add_criteria_options(command, settings.criteria);
  command.flag("--information", settings.information,
               "Print only the value of information, as a table of its own in CSV and JSON");
  add_format_option(command, settings.format);
  command.examples = {"seamark sensitivity ca_lobster.h5 --metric Yield",
                      "seamark sensitivity ca_lobster.h5 --metric P50 --mp curE --format csv",
                      "seamark sensitivity ca_lobster.h5 --information --format csv"};
  command.action = [&settings] { return print_sensitivity(settings); };
}

const Registration kSensitivityCommand({37, "sensitivity",
                                        "Say which uncertain inputs drive a score",
                                        declare_sensitivity});

}  // namespace
}  // namespace seamark::cli
