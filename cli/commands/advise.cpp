// seamark advise: applies procedures to one fishery's data file.
#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/advice.hpp"
#include "cli/options/procedures.hpp"
#include "cli/options/shared.hpp"
#include "cli/options/tables.hpp"
#include "formats/table_text.hpp"
#include "jobs/advise/advise.hpp"
#include "jobs/advise/choices.hpp"

namespace seamark::cli {
namespace {

struct AdviseSettings {
  std::string data;
  input::TableChoices table;
  jobs::AdviceRequest request;
  std::vector<std::string> assignments;
  std::vector<std::string> surveys;
  Format format = Format::table;
};

/// Those for one procedure come last, so that they prevail.
std::vector<jobs::GivenSurvey> given_surveys(const std::vector<std::string>& typed) {
  std::vector<jobs::GivenSurvey> given;
  for (const std::string& text : typed) {
    const std::size_t sign = text.find('=');
    const bool for_one = sign != std::string::npos;
    given.push_back({without_spaces(text.substr(0, for_one ? sign : 0)),
                     without_spaces(text.substr(for_one ? sign + 1 : 0)),
                     {"--survey"}});
  }
  std::stable_partition(given.begin(), given.end(),
                        [](const jobs::GivenSurvey& one) { return one.procedure.empty(); });
  return given;
}

int print_advice(const AdviseSettings& settings) {
  jobs::AdviceRequest request = settings.request;
  request.names = listed_names(request.names);
  std::erase(request.names, "");
  take_assignments(settings.assignments, request);
  request.surveys = given_surveys(settings.surveys);
  const jobs::Advice advice = jobs::advise(settings.data, settings.table, request, console());
  if (settings.format == Format::table) print(advice.heading + "\n\n");
  print(render(advice.rows, settings.format));
  return 0;
}

void declare_advise(Command& command) {
  auto& settings = command.settings<AdviseSettings>();
  jobs::AdviceRequest& request = settings.request;
  command.argument("DATA", settings.data, "The fishery's data, as a CSV file in DLMtool's format");
  command.option("--mp", "NAME[,NAME]", request.names, "The procedures to apply, or all").required =
      true;
  command.option("--set", "NAME=VALUE", settings.assignments,
                 "Give a parameter (MP.NAME for one procedure), or reps, pstar or seed; may be "
                 "repeated");
  command.option("--survey", "NAME", settings.surveys,
                 "Use this survey as the index (MP=NAME for one procedure); may be repeated");
  command.option("--plugin", "PATH", request.plugins,
                 "A script, plugin library or folder to search first; may be repeated");
  command.flag("--notes", request.notes, "Add each procedure's working values");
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
