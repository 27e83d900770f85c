// seamark mp replay: makes one call of a run again, in the foreground.
#include "jobs/procedures/replay.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/output_file.hpp"
#include "formats/table_text.hpp"
#include "jobs/run/output_kind.hpp"

namespace seamark::cli {
namespace {

struct ReplaySettings : jobs::ReplayRequest {
  Format format = Format::table;
};

int print_replay(ReplaySettings settings) {
  settings.notes = settings.format == Format::table;
  const auto save = [&](std::string_view data) {
    write_text_file(settings.save, OutputKind::saved_data, {settings.results},
                    [&](const TextSink& write) { write(data); });
    print_note("The data that it sees are in " + settings.save);
  };
  print(render(jobs::replay(settings, save, console()), settings.format));
  return 0;
}

void declare_replay(Command& command) {
  auto& settings = command.settings<ReplaySettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("--mp", "NAME", settings.procedure,
                 "The procedure (default: the first that failed)");
  command.option("--sim", "N", settings.sim, 1, INT32_MAX, "The simulation, counted from 1");
  command.option("--year", "YEAR", settings.year, 1, INT32_MAX,
                 "The calendar year of the advice, or its position in the projection");
  command.option("--save", "DATA.csv", settings.save,
                 "Write the data that it saw, for `seamark advise`");
  add_plugin_option(command, settings.plugins);
  add_format_option(command, settings.format);
  command.examples = {"seamark mp replay R.h5",
                      "seamark mp replay R.h5 --mp slope_2 --sim 3 --year 2027 --save seen.csv"};
  command.action = [&settings] { return print_replay(settings); };
}

const Registration kReplayCommand({790, "mp replay", "Make one call of a run again, for a debugger",
                                   declare_replay});

}  // namespace
}  // namespace seamark::cli
