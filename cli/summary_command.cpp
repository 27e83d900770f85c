// seamark summary: prints the performance table of a results file.
#include "cli/performance_table.hpp"
#include "results/reader.hpp"

namespace seamark::cli {
namespace {

struct SummarySettings {
  std::string results;
  Format format = Format::table;
};

int print_summary(const SummarySettings& settings) {
  const results::Reader reader(settings.results);
  print_performance(results::summarise(reader), reader.provenance(), settings.format);
  return 0;
}

void declare_summary(Command& command) {
  auto& settings = command.settings<SummarySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_format_option(command, settings.format);
  command.examples = {"seamark summary ca_lobster.h5",
                      "seamark summary ca_lobster.h5 --format csv > performance.csv"};
  command.action = [&settings] { return print_summary(settings); };
}

const Registration kSummaryCommand({30, "summary", "Print the performance table of a results file",
                                    declare_summary});

}  // namespace
}  // namespace seamark::cli
