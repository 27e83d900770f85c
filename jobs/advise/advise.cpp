// seamark advise: applies procedures to one fishery's data file.
#include <fmt/format.h>

#include "jobs/advise/doubts.hpp"
#include "jobs/advise/rows.hpp"
#include "jobs/advise/choices.hpp"
#include "cli/console.hpp"
#include "formats/table_text.hpp"
#include "cli/options/tables.hpp"
#include "input/fishery/data_file.hpp"
#include "input/fishery/doubts.hpp"
#include "mse/host/items.hpp"
#include "mse/host/undeclared_items.hpp"

namespace seamark::cli {
namespace {

constexpr const char* kNeedsTheTruth =
    "it is a reference procedure that needs the true state of a simulated stock";

struct AdviseSettings {
  std::string data;
  input::TableChoices table;
  AdviceRequest request;
  bool notes = false;
  Format format = Format::table;
};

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
  const std::vector<std::string> lacking = input::lacking_rows(needs, data);
  return lacking.empty() ? chosen.obstacle : "it needs values in " + row_list(lacking);
}

/// Calls a procedure, shows its warnings and adds its rows. Gives why there is no advice, or "".
std::string ask_for_advice(mse::Procedure procedure, const mse::FisheryData& data,
                           const AdviceChoices& choices, bool with_notes, Table& table) {
  const int year = data.first_year + data.years;
  const StreamKey stream = StreamKey(choices.seed).with("procedure").with(procedure.name);
  procedure.undeclared = mse::screen_for_undeclared_items(procedure, &data);
  const mse::DataView view(data, procedure.items());
  mse::Advisor advisor(procedure);
  mse::Answer answer =
      advisor.advise(view.get(), {stream, year, choices.reps, choices.pstar, true});
  if (const std::uint64_t undeclared = procedure.undeclared | answer.undeclared) {
    print_warning(procedure.name + ": it " + mse::undeclared_items_text(undeclared));
  }

  std::vector<std::string> warnings = answer.warnings;
  std::string cause;
  if (answer.status != SEAMARK_OK) {
    cause = (answer.status == SEAMARK_FAILED ? "it failed: " : "") + warnings.back();
    warnings.pop_back();
    const std::vector<std::string> lacking = input::lacking_rows(procedure.items(), data);
    if (!lacking.empty()) cause += "; it can use " + row_list(lacking) + ", which the file lacks";
  } else if ((answer.advice.set & SEAMARK_SET_F_OVER_FMSY) != 0) {
    cause = kNeedsTheTruth;
  } else if (answer.advice.set == 0) {
    warnings.emplace_back("it leaves the standing advice as it is");
  }
  for (std::string& doubt : doubts_about_advice(answer, data)) warnings.push_back(std::move(doubt));
  for (const std::string& warning : warnings) print_warning(procedure.name + ": " + warning);
  if (!cause.empty()) return cause;

  if (!with_notes) answer.notes.clear();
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

int print_advice(const AdviseSettings& settings) {
  input::DataFile file = input::read_data_file(settings.data, settings.table);
  Problems errors;
  const AdviceChoices choices =
      choose_procedures(settings.request, file.data.areas, errors, file.warnings);
  print_warnings(file.warnings);
  print_warnings(input::doubts_about_data(file.data, settings.data));
  throw_if_any(errors);

  Table table{{"mp", "quantity", "value"}, {}};
  bool any_answered = false;
  for (const ChosenProcedure& chosen : choices.procedures) {
    std::string cause = obstacle_to_advice(chosen, file.data);
    if (cause.empty()) {
      cause = ask_for_advice(chosen.procedure, file.data, choices, settings.notes, table);
    }
    if (cause.empty()) {
      any_answered = true;
    } else {
      print_warning(chosen.procedure.name + ": no advice: " + cause);
    }
  }
  if (!any_answered) throw InputError({settings.data}, "no procedure gave advice");
  if (settings.format == Format::table) print(advice_heading(file, settings.data) + "\n\n");
  print(render(table, settings.format));
  return 0;
}

void declare_advise(Command& command) {
  auto& settings = command.settings<AdviseSettings>();
  AdviceRequest& request = settings.request;
  command.argument("DATA", settings.data, "The fishery's data, as a CSV file in DLMtool's format");
  command.option("--mp", "NAME[,NAME]", request.names, "The procedures to apply, or all").required =
      true;
  command.option("--set", "NAME=VALUE", request.assignments,
                 "Give a parameter (MP.NAME for one procedure), or reps, pstar or seed; may be "
                 "repeated");
  command.option("--plugin", "PATH", request.plugins,
                 "A plugin library or folder to search first; may be repeated");
  command.flag("--notes", settings.notes, "Add each procedure's working values");
  add_table_options(command, settings.table, "catch=landings");
  add_format_option(command, settings.format);
  command.examples = {"seamark advise configs/example_fishery.csv --mp AvC,Itarget1",
                      "seamark advise configs/example_fishery.csv --mp cpue_slope --set lambda=2",
                      "seamark advise configs/example_fishery.csv --mp all --format csv"};
  command.action = [&settings] { return print_advice(settings); };
}

const Registration kAdviseCommand({50, "advise", "Apply procedures to a real fishery's data",
                                   declare_advise});

}  // namespace
}  // namespace seamark::cli
