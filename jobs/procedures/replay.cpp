#include "jobs/procedures/replay.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/errors.hpp"
#include "core/names.hpp"
#include "input/fishery/data_file.hpp"
#include "jobs/advise/rows.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/study/stored_study.hpp"
#include "mse/closed_loop.hpp"
#include "mse/data_feed.hpp"
#include "results/store/reader.hpp"

/// A place for a debugger's breakpoint, just before the call.
extern "C" __attribute__((noinline, used, visibility("default"))) void seamark_replay_call() {
  asm volatile("");
}

namespace seamark::jobs {
namespace {

struct ChosenCall {
  int procedure;
  std::int64_t sim;
  int year;
};

/// The first failed call that fits what was given, or the very call if all of it was.
ChosenCall choose_call(const ReplayRequest& request, const results::Reader& reader) {
  const results::Layout& layout = reader.layout();
  const std::vector<std::string>& names = layout.procedures;
  const std::vector<int>& years = layout.projection_years;
  const auto named =
      static_cast<int>(std::find(names.begin(), names.end(), request.procedure) - names.begin());
  if (!request.procedure.empty() && named == std::ssize(names)) {
    throw InputError({"--mp"},
                     fmt::format("the results have no procedure '{}'{}", request.procedure,
                                 did_you_mean(request.procedure, names)));
  }
  if (request.sim > layout.nsim)
    throw InputError({"--sim"}, fmt::format("the results have {} simulations", layout.nsim));
  const bool is_position =
      request.year >= 1 && request.year < years.front() && request.year <= std::ssize(years);
  const int year = is_position ? years[request.year - 1] : request.year;
  const bool exact = !request.procedure.empty() && request.sim > 0 && year > 0;

  for (int p = 0; p < std::ssize(names); ++p) {
    if (!request.procedure.empty() && p != named) continue;
    const std::vector<double> failures =
        reader.read(reader.field("/events/failed_advice"), p, 0, layout.nsim);
    for (std::int64_t sim = 0; sim < layout.nsim; ++sim) {
      if ((request.sim > 0 && sim + 1 != request.sim) || (!exact && failures[sim] == 0.0)) continue;
      if (exact) return {p, sim, year};
      const std::vector<double> events = reader.read(reader.field("/projection/events"), p, sim, 1);
      for (std::size_t t = 0; t < years.size(); ++t) {
        const bool failed = (static_cast<unsigned>(events[t]) & results::kFailedAdvice) != 0;
        if (failed && (year == 0 || year == years[t])) return {p, sim, years[t]};
      }
    }
  }
  throw InputError({request.results},
                   "no call failed there; choose one with --mp, --sim and --year");
}

Table make_the_call(const ReplayRequest& request, const std::string& name, mse::Advisor& advisor,
                    const mse::Consultation& call, Listener& listener) {
  mse::Occasion occasion = call.occasion;
  occasion.keep_notes = request.notes;
  seamark_replay_call();
  const mse::Answer& answer = advisor.advise(call.data, occasion);
  for (const std::string& warning : answer.warnings) listener.warn(warning);
  if (answer.status != SEAMARK_OK)
    listener.note("It gave no valid advice, so the previous advice stayed in force");
  Table table{{"mp", "quantity", "value"}};
  add_advice_rows(name, answer, call.data.areas, table);
  return table;
}

}  // namespace

Table replay(const ReplayRequest& request, const TextSink& save, Listener& listener) {
  const results::Reader reader(request.results);
  const ChosenCall chosen = choose_call(request, reader);
  const std::string& name = reader.layout().procedures[chosen.procedure];
  const LoadedStudy loaded =
      load_for_replay(reader.provenance(), request.results, request.plugins, name, listener);
  if (!request.save.empty()) refuse_to_overwrite_input(request.save, loaded);
  if (loaded.procedures.empty() || chosen.sim >= loaded.study.total_sims())
    throw InputError({request.results}, "its datasets do not match its study");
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
  struct Replayed {  // Ends the projection, so that later calls are not made.
    Table advice;
  };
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
                   listener.note("Replaying " + title);
                   if (!request.save.empty())
                     save(input::data_file_text(mse::copy_of(call.data), title));
                   throw Replayed{make_the_call(request, name, advisor, call, listener)};
                 });
  } catch (const Replayed& replayed) {
    return replayed.advice;
  }
  throw InputError({"--year"}, fmt::format("{} was not called in {}, but in {}", name, chosen.year,
                                           fmt::join(earlier, ", ")));
}

}  // namespace seamark::jobs
