// seamark export: writes stored datasets as tidy CSV, one value to a row.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/export_selection.hpp"
#include "cli/output_file.hpp"
#include "core/errors.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/export.hpp"
#include "jobs/run/output_kind.hpp"

namespace seamark::cli {
namespace {

struct ExportSettings {
  std::string results;
  std::string output;
  ExportRequest request;
  bool list = false;
};

int export_results(const ExportSettings& settings) {
  const results::Reader reader(settings.results);
  const ExportSelection selection = select_for_export(reader.layout(), settings.request);
  if (selection.fields.empty() && !settings.list) {
    throw InputError({settings.results},
                     "the study's `store` left out the usual series; --list shows what there is, "
                     "and --series chooses from it");
  }
  if (!selection.not_stored.empty() && !settings.list) {
    print_warning(
        fmt::format("the study's `store` left out {}", fmt::join(selection.not_stored, ", ")));
  }
  const auto produce = [&](const TextSink& write) {
    if (!settings.list) return jobs::export_fields(reader, selection, write);
    write(render(jobs::exportable_datasets(reader.layout()),
                 settings.output.empty() ? Format::table : Format::csv));
  };
  if (settings.output.empty()) {
    produce([](std::string_view text) {
      print(text);
      finish_output();
    });
    return 0;
  }
  write_text_file(settings.output, OutputKind::series, {settings.results}, produce);
  return 0;
}

void declare_export(Command& command) {
  auto& settings = command.settings<ExportSettings>();
  ExportRequest& request = settings.request;
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("--series", "NAME,...", request.series,
                 "Datasets, such as ssb or history/ssb, or groups, such as draws/ (default: the "
                 "main projected series)");
  command.option("--mp", "NAME,...", request.procedures, "Only these procedures");
  command.option("--sim", "FIRST-LAST", request.sims, "Only these simulations, counted from 1");
  command.option("--years", "FIRST-LAST", request.years, "Only these calendar years");
  command.option("-o,--output", "FILE.csv", settings.output,
                 "The file to write (default: standard output)");
  command.flag("--list", settings.list, "List the datasets instead");
  command.examples = {"seamark export ca_lobster.h5 -o series.csv",
                      "seamark export ca_lobster.h5 --series history/ssb,ssb --mp curE --sim 1-5",
                      "seamark export ca_lobster.h5 --list"};
  command.action = [&settings] { return export_results(settings); };
}

const Registration kExportCommand({45, "export", "Write stored series as tidy CSV",
                                   declare_export});

}  // namespace
}  // namespace seamark::cli
