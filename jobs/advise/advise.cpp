#include "jobs/advise/advise.hpp"

#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "input/fishery/data_file.hpp"
#include "input/fishery/doubts.hpp"
#include "jobs/advise/doubts.hpp"
#include "jobs/advise/rows.hpp"
#include "jobs/advise/surveys.hpp"
#include "mse/host/items.hpp"
#include "mse/host/scripts/worker.hpp"
#include "mse/host/undeclared_items.hpp"

namespace seamark::jobs {
namespace {

constexpr const char* kNeedsTheTruth =
    "it is a reference procedure that needs the true state of a simulated stock";

/// "the row 'M'", or "the rows 'Catch', 'M'".
std::string row_list(const std::vector<std::string>& rows) {
  std::string list;
  for (const std::string& row : rows) list += (list.empty() ? "'" : ", '") + row + "'";
  return (rows.size() == 1 ? "the row " : "the rows ") + list;
}

/// Why a procedure cannot be called on these data, or "".
std::string obstacle_to_advice(const ChosenProcedure& chosen, const mse::FisheryData& data) {
  const std::uint64_t needs = chosen.procedure.declared->needs;
  if ((needs & mse::kTruthItems) != 0) return kNeedsTheTruth;
  if (!chosen.lacking.empty()) return chosen.lacking;
  const std::vector<std::string> lacking = input::lacking_rows(needs, data);
  return lacking.empty() ? chosen.obstacle : "it needs values in " + row_list(lacking);
}

/// Calls a procedure, passes on its warnings and adds its rows. Gives why there is no advice, or
/// "".
std::string ask_for_advice(mse::Procedure procedure, const mse::FisheryData& data,
                           const AdviceRequest& request, Table& table, Listener& listener) {
  const int year = data.first_year + data.years;
  const StreamKey stream = mse::real_advice_stream(procedure, request.seed);
  procedure.undeclared = mse::screen_for_undeclared_items(procedure, &data);
  const mse::DataView view(data, procedure.items());
  mse::Advisor advisor(procedure);
  mse::Answer answer;
  try {
    answer = advisor.advise(view.get(), {.stream = stream,
                                         .year = year,
                                         .reps = request.reps,
                                         .pstar = request.pstar,
                                         .keep_notes = true,
                                         .setting = mse::Occasion::Setting::data_file});
  } catch (const mse::WorkerLost& lost) {
    return lost.what();
  }
  if (const std::uint64_t undeclared = procedure.undeclared | answer.undeclared) {
    listener.warn(procedure.name + ": it " + mse::undeclared_items_text(undeclared));
  }

  std::vector<std::string> warnings = answer.warnings;
  std::string cause;
  if (answer.status != SEAMARK_OK) {
    cause = (answer.status == SEAMARK_FAILED ? "it failed: " : "") + warnings.back();
    warnings.pop_back();
    const std::vector<std::string> lacking = input::lacking_rows(procedure.items(), data);
    if (!lacking.empty() && !procedure.is_script())
      cause += "; it can use " + row_list(lacking) + ", which the file lacks";
  } else if ((answer.advice.set & SEAMARK_SET_F_OVER_FMSY) != 0) {
    cause = kNeedsTheTruth;
  } else if (answer.advice.set == 0) {
    warnings.emplace_back("it leaves the standing advice as it is");
  }
  for (std::string& doubt : doubts_about_advice(answer, data)) warnings.push_back(std::move(doubt));
  for (const std::string& warning : warnings) listener.warn(procedure.name + ": " + warning);
  if (!cause.empty()) return cause;

  if (!request.notes) answer.notes.clear();
  add_advice_rows(procedure.name, answer, data.areas, table);
  return {};
}

std::string advice_heading(const input::DataFile& file, const std::string& path) {
  const mse::FisheryData& data = file.data;
  return printable(fmt::format("{}: advice from the data of {} to {}{}",
                               file.name.empty() ? path : file.name, data.first_year,
                               data.first_year + data.years - 1,
                               file.units.empty() ? "" : "; TAC in " + file.units));
}

}  // namespace

Advice advise(const std::string& path, const input::TableChoices& layout,
              const AdviceRequest& request, Listener& listener) {
  input::DataFile file = input::read_data_file(path, layout);
  Problems errors;
  std::vector<ChosenProcedure> choices =
      choose_procedures(request, file.data.areas, errors, file.warnings);
  if (errors.empty()) point_at_surveys(request, file, choices, errors);
  listener.warn_of(file.warnings);
  listener.warn_of(input::doubts_about_data(file.data, path));
  throw_if_any(errors);

  Table table{{"mp", "quantity", "value"}, {}};
  bool any_answered = false;
  for (const ChosenProcedure& chosen : choices) {
    const mse::FisheryData data = data_for(chosen.procedure, file.data);
    std::string cause = obstacle_to_advice(chosen, data);
    if (cause.empty()) {
      cause = ask_for_advice(chosen.procedure, data, request, table, listener);
    }
    if (cause.empty()) {
      any_answered = true;
    } else {
      listener.warn(chosen.procedure.name + ": no advice: " + cause);
    }
  }
  if (!any_answered) throw InputError({path}, "no procedure gave advice");
  return {advice_heading(file, path), table};
}

}  // namespace seamark::jobs
