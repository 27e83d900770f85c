// seamark tune: solves one parameter of a procedure so that a metric meets a target.
#include <cmath>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "core/errors.hpp"
#include "core/table.hpp"
#include "formats/cell_text.hpp"
#include "formats/table_text.hpp"
#include "jobs/tune/tune.hpp"

namespace seamark::cli {
namespace {

constexpr int kMostTuningMegabytes = 100'000'000;

struct TuneSettings : jobs::TuneRequest {
  Format format = Format::table;
};

std::optional<double> finite_number(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::optional<double> number = plain_number(text);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

void take_target(const std::string& text, TuneSettings& settings) {
  const std::size_t sign = text.rfind('=');
  const auto target = finite_number(text.substr(sign + 1));
  if (sign == std::string::npos || !target) {
    throw InputError({"--target"}, "must be METRIC=NUMBER, such as PGK=0.6, not '" + text + "'");
  }
  settings.metric = text.substr(0, sign);
  settings.target = *target;
}

void take_range(const std::string& text, TuneSettings& settings) {
  const std::size_t comma = text.find(',');
  const auto low = finite_number(text.substr(0, comma));
  const auto high = finite_number(text.substr(comma + 1));
  if (!low || !high || *low >= *high || !std::isfinite(*high - *low)) {
    throw InputError({"--range"}, "must be LOW,HIGH with LOW below HIGH, not '" + text + "'");
  }
  settings.range = {*low, *high};
}

int print_tuning(const TuneSettings& settings) {
  jobs::TuneAnswer answer = jobs::tune_procedure(settings, console());
  if (settings.format != Format::table) {
    for (const std::vector<Cell>& row : answer.by_model_rows) answer.quantities.rows.push_back(row);
  }
  print(render(answer.quantities, settings.format));
  if (settings.format == Format::table && !answer.by_model.rows.empty())
    print("\n" + render(answer.by_model, Format::table));
  return 0;
}

void declare_tune(Command& command) {
  auto& settings = command.settings<TuneSettings>();
  add_study_options(command, settings.source);
  command.option("--mp", "NAME", settings.procedure,
                 "A label as `run` prints it, or a plugin's procedure (default: the study's only "
                 "procedure with the parameter)");
  command
      .option("--parameter", "NAME", settings.parameter,
              "The parameter to solve for, or a limit such as max_rise")
      .required = true;
  command.add({.names = "--target",
               .value_name = "METRIC=NUMBER",
               .help = "A standard metric or one of the study's, and the value to meet",
               .take = [&settings](const std::string& text) { take_target(text, settings); },
               .required = true});
  command.add({"--range", "LOW,HIGH",
               "Where to search (default: the parameter's bounds, or up to ten times its value)",
               [&settings](const std::string& text) { take_range(text, settings); }});
  command.option("--model", "NAME", settings.model,
                 "Tune on one operating model (default: the reference set, pooled by weight)");
  command.flag("--worst", settings.worst,
               "Tune on whichever model of the reference set does worst");
  command.option("--memory", "MB", settings.megabytes, 0, kMostTuningMegabytes,
                 "Memory for keeping conditioned simulations between values (default: 4000)");
  add_threads_option(command, settings.threads);
  add_format_option(command, settings.format);
  command.examples = {
      "seamark tune configs/ca_lobster.yaml --mp effort_30 --parameter effort --target PGK=0.6",
      "seamark tune study.yaml --mp cpue_slope --parameter lambda --target P50=0.8 --range 0,5",
      "seamark tune study.yaml --mp follow_cpue_lambda2 --parameter max_rise --target Yield=0.8"};
  command.action = [&settings] { return print_tuning(settings); };
}

const Registration kTuneCommand({55, "tune", "Solve a procedure's parameter for a target",
                                 declare_tune});

}  // namespace
}  // namespace seamark::cli
