// seamark exceptional: sets new observations against those simulated for the adopted procedure.
#include <fmt/format.h>

#include <map>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "cli/options/tables.hpp"
#include "cli/output_file.hpp"
#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "formats/table_text.hpp"
#include "jobs/exceptional/exceptional.hpp"
#include "jobs/exceptional/findings.hpp"
#include "jobs/exceptional/observations.hpp"

namespace seamark::cli {
namespace {

struct ExceptionalSettings : jobs::MonitoringRequest {
  std::map<std::string, std::optional<double>> values;  ///< By series.
  std::vector<std::string> cpue;
  std::vector<std::string> surveys;  ///< Each is AREA=VALUE.
  Format format = Format::table;
};

std::string option_for(std::string series) {
  std::replace(series.begin(), series.end(), '_', '-');
  return "--" + series;
}

std::vector<jobs::GivenObservation> given_observations(const ExceptionalSettings& settings) {
  std::vector<jobs::GivenObservation> given;
  for (const auto& [series, value] : settings.values) {
    if (value) given.push_back({series, value, {option_for(series)}});
  }
  for (const std::string& text : settings.cpue) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) throw InputError({"--cpue"}, "must be AREA=VALUE, as in 2=0.8");
    given.push_back(
        {"cpue_" + text.substr(0, sign), plain_number(text.substr(sign + 1)), {"--cpue"}});
  }
  for (const std::string& text : settings.surveys) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos)
      throw InputError({"--survey"}, "must be NAME=VALUE, as in trawl=0.8");
    given.push_back(
        {"survey_" + text.substr(0, sign), plain_number(text.substr(sign + 1)), {"--survey"}});
  }
  return given;
}

int print_findings(ExceptionalSettings& settings) {
  require_table_for(settings.observations.table, settings.observations.file,
                    "a table of observations");
  settings.observations.values = given_observations(settings);
  const jobs::MonitoringFindings findings = jobs::check_observations(settings, console());
  if (!settings.output.empty()) {
    write_page(settings.output, {settings.results, settings.observations.file},
               [&] { return findings.page(); });
  }
  print(render(findings.table(), settings.format));
  print_note(findings.verdict() + ".");
  for (const std::string& note : findings.notes()) print_note(note);
  return 0;
}

void add_observation_options(Command& command, ExceptionalSettings& settings) {
  jobs::ObservationSource& source = settings.observations;
  command.argument("OBSERVED", source.file, "A table with a column `year` and one for each series")
      .required = false;
  command.option("--year", "YEAR", source.year, 1, 9999, "The year of the values given as options");
  for (const jobs::Monitorable& one : jobs::kMonitorable) {
    command.option(option_for(one.name), "VALUE", settings.values[one.name],
                   fmt::format("The {} observed in that year", one.name));
  }
  command.option("--cpue", "AREA=VALUE", settings.cpue,
                 "An area's CPUE that year; may be repeated");
  command.option("--survey", "NAME=VALUE", settings.surveys,
                 "A survey's index that year; may be repeated");
  add_table_options(command, source.table, "index=survey");
}

void declare_exceptional(Command& command) {
  auto& settings = command.settings<ExceptionalSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_observation_options(command, settings);
  command.option("--mp", "NAME", settings.procedure,
                 "The adopted procedure (default: the only one in the results)");
  command.option("--model", "NAME", settings.model,
                 "Compare with one operating model (default: the reference set, pooled by weight)");
  command.option("--interval", "SHARE", settings.interval,
                 "Flag what lies outside this central share of simulations (default: 0.95)");
  command.option("-o,--output", "PAGE.html", settings.output, "Also write a page with figures");
  add_plugin_option(command, settings.plugins);
  add_threads_option(command, settings.threads);
  add_format_option(command, settings.format);
  command.examples = {"seamark exceptional R.h5 observed.csv --mp slope_2 -o check.html",
                      "seamark exceptional R.h5 --mp slope_2 --year 2021 --index 0.8 --catch 300"};
  command.action = [&settings] { return print_findings(settings); };
}

const Registration kExceptionalCommand({57, "exceptional",
                                        "Flag new observations that the simulations did not expect",
                                        declare_exceptional});

}  // namespace
}  // namespace seamark::cli
