// seamark report: writes the managers' comparison of the procedures in a results file.
#include <filesystem>

#include "cli/command.hpp"
#include "cli/options/shared.hpp"
#include "cli/output_file.hpp"
#include "jobs/results/report.hpp"

namespace seamark::cli {
namespace {

struct ReportSettings : jobs::ReportRequest {
  std::string output;
};

int write_report(const ReportSettings& settings) {
  const std::string output = settings.output.empty()
                                 ? std::filesystem::path(settings.results).stem().string() + ".html"
                                 : settings.output;
  write_page(output, {settings.results, settings.criteria.file},
             [&] { return jobs::managers_page(settings); });
  return 0;
}

void declare_report(Command& command) {
  auto& settings = command.settings<ReportSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("-o,--output", "MSE.html", settings.output,
                 "The report (default: the results file's name with .html, in this folder)");
  command.option("--baseline", "NAME", settings.baseline,
                 "The procedure that others are compared with (default: curE, or else the first "
                 "that could be adopted)");
  command.option("--model", "NAME", settings.model,
                 "The operating model that the page opens with (default: the pooled ones)");
  add_criteria_options(command, settings.criteria);
  command.examples = {"seamark report ca_lobster.h5 -o MSE.html",
                      "seamark report ca_lobster.h5 --baseline effort_30 --metrics council.yaml",
                      "seamark report ca_lobster.h5 --set 'report.metrics=[P50, AAVY]'"};
  command.action = [&settings] { return write_report(settings); };
}

const Registration kReportCommand({35, "report", "Write the managers' comparison as one HTML file",
                                   declare_report});

}  // namespace
}  // namespace seamark::cli
