// seamark summary: prints the performance table of a results file.
#include "cli/console.hpp"
#include "cli/criteria_options.hpp"
#include "cli/objectives_table.hpp"
#include "cli/performance_table.hpp"
#include "core/errors.hpp"
#include "results/reader.hpp"

namespace seamark::cli {
namespace {

struct SummarySettings {
  std::string results;
  CriteriaSource criteria;
  bool verdicts = false;
  Format format = Format::table;
};

int print_summary(const SummarySettings& settings) {
  const results::Reader reader(settings.results);
  const results::Performance performance(
      reader, load_criteria(reader, settings.results, settings.criteria));
  const results::Scorecard& card = performance.scorecard();
  if (!settings.verdicts) {
    print_performance(performance.summary(), card, reader.provenance(), settings.format);
    return 0;
  }
  if (card.objectives.empty()) {
    throw InputError({settings.results}, "its study has no objectives; give some with --metrics");
  }
  print(render(tidy_verdicts(card, reader.layout().procedures), settings.format));
  for (const std::string& caveat : card.caveats) print_warning(caveat);
  return 0;
}

void declare_summary(Command& command) {
  auto& settings = command.settings<SummarySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_criteria_options(command, settings.criteria);
  command.flag("--verdicts", settings.verdicts,
               "Print a row for each procedure and objective instead");
  add_format_option(command, settings.format);
  command.examples = {"seamark summary ca_lobster.h5",
                      "seamark summary ca_lobster.h5 --metrics new.yaml",
                      "seamark summary ca_lobster.h5 --format csv > performance.csv"};
  command.action = [&settings] { return print_summary(settings); };
}

const Registration kSummaryCommand({30, "summary", "Print the performance table of a results file",
                                    declare_summary});

}  // namespace
}  // namespace seamark::cli
