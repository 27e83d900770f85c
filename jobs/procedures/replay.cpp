// seamark mp replay: makes one call of a run again, in the foreground.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "jobs/advise/rows.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "jobs/study/stored_study.hpp"
#include "core/names.hpp"
#include "input/fishery/data_file.hpp"
#include "mse/closed_loop.hpp"
#include "mse/data_feed.hpp"
#include "results/store/reader.hpp"

/// A place for a debugger's breakpoint, just before the call.
extern "C" __attribute__((noinline, used, visibility("default"))) void seamark_replay_call() {
  asm volatile("");
}

namespace seamark::cli {
namespace {

struct ReplaySettings {
  std::string results;
  std::string procedure;
  int sim = 0;  ///< From 1; 0 if not given, as is the year.
  int year = 0;
  std::string save;
  std::vector<std::string> plugins;
  Format format = Format::table;
};

struct ChosenCall {
  int procedure;
  std::int64_t sim;
  int year;
};

/// The first failed call that fits what was given, or the very call if all of it was.
ChosenCall choose_call(const ReplaySettings& settings, const results::Reader& reader) {
  const results::Layout& layout = reader.layout();
  const std::vector<std::string>& names = layout.procedures;
  const std::vector<int>& years = layout.projection_years;
  const auto named =
      static_cast<int>(std::find(names.begin(), names.end(), settings.procedure) - names.begin());
  if (!settings.procedure.empty() && named == std::ssize(names)) {
    throw InputError({"--mp"},
                     fmt::format("the results have no procedure '{}'{}", settings.procedure,
                                 did_you_mean(settings.procedure, names)));
  }
  if (settings.sim > layout.nsim)
    throw InputError({"--sim"}, fmt::format("the results have {} simulations", layout.nsim));
  const bool is_position =
      settings.year >= 1 && settings.year < years.front() && settings.year <= std::ssize(years);
  const int year = is_position ? years[settings.year - 1] : settings.year;
  const bool exact = !settings.procedure.empty() && settings.sim > 0 && year > 0;

  for (int p = 0; p < std::ssize(names); ++p) {
    if (!settings.procedure.empty() && p != named) continue;
    const std::vector<double> failures =
        reader.read(reader.field("/events/failed_advice"), p, 0, layout.nsim);
    for (std::int64_t sim = 0; sim < layout.nsim; ++sim) {
      if ((settings.sim > 0 && sim + 1 != settings.sim) || (!exact && failures[sim] == 0.0))
        continue;
      if (exact) return {p, sim, year};
      const std::vector<double> events = reader.read(reader.field("/projection/events"), p, sim, 1);
      for (std::size_t t = 0; t < years.size(); ++t) {
        const bool failed = (static_cast<unsigned>(events[t]) & results::kFailedAdvice) != 0;
        if (failed && (year == 0 || year == years[t])) return {p, sim, years[t]};
      }
    }
  }
  throw InputError({settings.results},
                   "no call failed there; choose one with --mp, --sim and --year");
}

void make_the_call(const ReplaySettings& settings, const std::string& name,
                   const std::string& title, mse::Advisor& advisor, const mse::Consultation& call) {
  if (!settings.save.empty()) {
    write_text_file(settings.save, OutputKind::saved_data, {settings.results},
                    [&](const TextSink& write) {
                      write(input::data_file_text(mse::copy_of(call.data), title));
                    });
    print_note("The data that it sees are in " + settings.save);
  }
  mse::Occasion occasion = call.occasion;
  occasion.keep_notes = settings.format == Format::table;
  seamark_replay_call();
  const mse::Answer& answer = advisor.advise(call.data, occasion);
  for (const std::string& warning : answer.warnings) print_warning(warning);
  if (answer.status != SEAMARK_OK)
    print_note("It gave no valid advice, so the previous advice stood");
  Table table{{"mp", "quantity", "value"}};
  add_advice_rows(name, answer, call.data.areas, table);
  print(render(table, settings.format));
}

int replay(const ReplaySettings& settings) {
  const results::Reader reader(settings.results);
  const ChosenCall chosen = choose_call(settings, reader);
  const std::string& name = reader.layout().procedures[chosen.procedure];
  const LoadedStudy loaded =
      load_for_replay(reader.provenance(), settings.results, settings.plugins, name);
  if (!settings.save.empty()) refuse_to_overwrite_input(settings.save, loaded);
  if (loaded.procedures.empty() || chosen.sim >= loaded.study.total_sims())
    throw InputError({settings.results}, "its datasets do not match its study");
  const mse::Procedure& procedure = loaded.procedures.front();

  const mse::Fields fields(loaded.study, loaded.procedures);
  results::Block block(fields.layout, 1);
  block.cover(chosen.sim, 1);
  mse::Simulation simulation(loaded.study, chosen.sim, mse::streams_for(procedure.items()), fields,
                             block);
  const std::vector<mse::SetMember>& set = loaded.study.set;
  const std::string model =
      set.empty()
          ? ""
          : mse::in_models({set[loaded.study.position_of(chosen.sim)].record.name}, set.size());
  struct Replayed {};  // Ends the projection, so that later calls are not made.
  std::vector<int> earlier;
  try {
    mse::project(simulation, procedure, 0, fields, block,
                 [&](mse::Advisor& advisor, const mse::Consultation& call) -> const mse::Answer& {
                   if (call.occasion.year != chosen.year) {
                     earlier.push_back(call.occasion.year);
                     return advisor.advise(call.data, call.occasion);
                   }
                   const std::string title = fmt::format("{}, simulation {}{}, year {}", name,
                                                         chosen.sim + 1, model, chosen.year);
                   print_note("Replaying " + title);
                   make_the_call(settings, name, title, advisor, call);
                   throw Replayed{};
                 });
  } catch (const Replayed&) {
    return 0;
  }
  throw InputError({"--year"}, fmt::format("{} was not called in {}, but in {}", name, chosen.year,
                                           fmt::join(earlier, ", ")));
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
  command.action = [&settings] { return replay(settings); };
}

const Registration kReplayCommand({790, "mp replay", "Make one call of a run again, for a debugger",
                                   declare_replay});

}  // namespace
}  // namespace seamark::cli
