// seamark exceptional: sets new observations against those simulated for the adopted procedure.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cli/console.hpp"
#include "jobs/exceptional/findings.hpp"
#include "jobs/exceptional/observations.hpp"
#include "jobs/study/model_choice.hpp"
#include "cli/output_file.hpp"
#include "jobs/study/stored_study.hpp"
#include "mse/runner.hpp"
#include "results/store/reader.hpp"

namespace seamark::cli::exceptional {
namespace {

struct ExceptionalSettings {
  std::string results;
  ObservationSource observations;
  std::string procedure;
  std::string model;
  std::optional<double> interval;
  std::vector<std::string> plugins;
  std::string output;
  int threads = 1;
  Format format = Format::table;
};

int adopted_procedure(const std::string& name, const std::vector<std::string>& labels) {
  if (name.empty() && labels.size() == 1) return 0;
  const auto at = std::find(labels.begin(), labels.end(), name);
  if (at != labels.end()) return static_cast<int>(at - labels.begin());
  throw InputError(
      {"--mp"}, fmt::format("must name the adopted procedure{}; the results have {}",
                            name.empty() ? "" : ", not '" + name + "'", fmt::join(labels, ", ")));
}

/// Observed series are not stored, so they come from running the procedure again.
void rerun(const results::Reader& reader, int position, const ExceptionalSettings& settings,
           Monitoring& monitoring) {
  const LoadedStudy loaded = load_for_replay(reader.provenance(), settings.results,
                                             settings.plugins, monitoring.procedure);
  if (!settings.output.empty()) refuse_to_overwrite_input(settings.output, loaded);
  const mse::Study& study = loaded.study;
  monitoring.weight_unit = study.weight_unit;
  monitoring.length_unit = study.length_unit;
  monitoring.series = read_observations(settings.observations, reader.layout(),
                                        {study.weight_unit, study.length_unit});
  const std::vector<double> landings =
      reader.read(reader.field("/projection/landings"), position, 0, reader.layout().nsim);
  const results::Layout made = mse::make_layout(study, loaded.procedures);
  const std::int64_t proyears = std::ssize(made.projection_years);
  if (made.nsim != reader.layout().nsim || made.models != reader.layout().models ||
      std::ssize(landings) != made.nsim * proyears) {
    throw InputError({settings.results}, "does not hold the simulations that its study describes");
  }
  const std::int64_t different = mse::simulate_monitoring(study, loaded.procedures.at(0), landings,
                                                          settings.threads, monitoring.series);
  if (different > 0) {
    throw InputError({settings.results},
                     fmt::format("running '{}' again gives other landings in {} of {} simulations, "
                                 "so its observations cannot be recovered; `seamark reproduce` "
                                 "shows what changed",
                                 monitoring.procedure, different, made.nsim));
  }
  const auto failed = std::count_if(landings.begin(), landings.end(),
                                    [](double landed) { return std::isnan(landed); });
  if (failed > 0) {
    print_warning(fmt::format("{} of {} simulations failed in the run, and are left out",
                              failed / proyears, made.nsim));
  }
}

int check_observations(const ExceptionalSettings& settings) {
  const double interval = settings.interval.value_or(0.95);
  if (interval <= 0.0 || interval >= 1.0) {
    throw InputError({"--interval"}, "must be between 0 and 1, such as 0.95");
  }
  const results::Reader reader(settings.results);
  const results::Layout& layout = reader.layout();
  const int position = adopted_procedure(settings.procedure, layout.procedures);
  Monitoring monitoring{.study = reader.provenance().name,
                        .procedure = layout.procedures[position],
                        .interval = interval,
                        .first_year = layout.history_years.front(),
                        .last_historical_year = layout.history_years.back(),
                        .pool = chosen_pool(layout.models, settings.model)};
  if (!layout.models.empty()) {
    const std::string over = settings.model.empty() ? "the reference set, pooled by weight"
                                                    : "the model " + settings.model;
    monitoring.study += (monitoring.study.empty() ? "Against " : ", against ") + over;
    print_note("The simulations are those of " + over + ".");
  }
  rerun(reader, position, settings, monitoring);

  const MonitoringFindings findings(std::move(monitoring));
  if (!settings.output.empty()) {
    write_page(settings.output, {settings.results, settings.observations.file},
               [&] { return findings.page(); });
  }
  print(render(findings.table(), settings.format));
  print_note(findings.verdict() + ".");
  for (const std::string& note : findings.notes()) print_note(note);
  return 0;
}

void declare_exceptional(Command& command) {
  auto& settings = command.settings<ExceptionalSettings>();
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  add_observation_options(command, settings.observations);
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
  command.action = [&settings] { return check_observations(settings); };
}

const Registration kExceptionalCommand({57, "exceptional",
                                        "Flag new observations that the simulations did not expect",
                                        declare_exceptional});

}  // namespace
}  // namespace seamark::cli::exceptional
