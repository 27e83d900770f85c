// seamark tune: solves one parameter of a procedure so that a metric meets a target.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cli/console.hpp"
#include "formats/table_text.hpp"
#include "jobs/tune/aim.hpp"
#include "jobs/tune/subject.hpp"
#include "input/tables/sheet_reader.hpp"
#include "mse/runner.hpp"
#include "mse/tuning.hpp"
#include "results/scoring/objectives.hpp"
#include "results/scoring/reliance.hpp"

namespace seamark::cli::tune {
namespace {

struct TuneSettings {
  StudySource source;
  std::string procedure;
  std::string parameter;
  std::string metric;
  double target = 0.0;
  std::optional<std::pair<double, double>> range;
  std::string model;
  bool worst = false;
  int threads = 1;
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

results::Metric metric_to_meet(const std::string& name, const mse::Study& study) {
  std::vector<std::string> names;
  for (const auto* metrics : {&results::standard_metrics(), &study.criteria.metrics}) {
    for (const results::Metric& metric : *metrics) {
      if (metric.name == name) return metric;
      names.push_back(metric.name);
    }
  }
  throw InputError({"--target"}, fmt::format("there is no metric '{}'; the study has {}", name,
                                             fmt::join(names, ", ")));
}

struct Tuning {
  mse::TuningSearch search;
  mse::TuningOutcome outcome;  ///< At the value found.
  results::Figure unlimited;   ///< The metric under an unlimited quota.
};

[[noreturn]] void refuse_target(const TuneSettings& settings, const mse::TuningRange& range,
                                const std::map<double, double>& tried) {
  const std::string within =
      fmt::format("with {} from {:g} to {:g}", settings.parameter, range.low, range.high);
  if (tried.empty()) {
    throw InputError({"--target"}, fmt::format("{} is never defined {}", settings.metric, within));
  }
  const auto ends = std::minmax_element(tried.begin(), tried.end(),
                                        [](auto& a, auto& b) { return a.second < b.second; });
  throw InputError(
      {"--target"},
      fmt::format("{0} = {1:g} is unreachable {2}. The range that can be reached is "
                  "{4:g} (at {3} = {5:g}) to {6:g} (at {3} = {7:g}). Try another "
                  "target, parameter or --range",
                  settings.metric, settings.target, within, settings.parameter, ends.first->second,
                  ends.first->first, ends.second->second, ends.second->first));
}

Tuning solve(TuneSubject& subject, const results::Metric& metric, const TuneAim& aim,
             const mse::TuningRange& range, const TuneSettings& settings) {
  std::optional<mse::TuningFutures> futures;
  Problems first_refusal;
  int refused = 0;
  int silent = 0;
  std::string first_silence;
  const auto outcome_at = [&](double value) -> mse::TuningOutcome {
    const mse::LoadedProcedures loaded = subject.at(value);
    if (!loaded.errors.empty()) {
      if (refused++ == 0) first_refusal = loaded.errors;
      return {.figure = {.value = std::nan("")}};
    }
    if (!futures) futures.emplace(subject.study(), loaded.procedures.front(), settings.threads);
    mse::TuningOutcome outcome = futures->outcome(loaded.procedures.front(), metric);
    outcome.figure = aim.figure(outcome);
    if (aim.share(outcome, outcome.failures) > results::kMostly) {
      if (silent++ == 0) first_silence = outcome.messages.at(0);
      outcome.figure.value = std::nan("");
    }
    return outcome;
  };
  const mse::TuningSearch search = mse::search_for_target(
      [&](double value) { return outcome_at(value).figure.value; }, settings.target, range);
  if (!futures) throw InputError(first_refusal);
  if (refused > 0) {
    print_warning(fmt::format("the procedure refused {} of the values tried; first: {}", refused,
                              first_refusal.front().cause));
  }
  if (silent > 0) {
    const std::string cause = fmt::format(
        "most calls gave no valid advice at {} of the values tried, which are left out; {}", silent,
        first_silence);
    if (search.tried.empty()) throw InputError({"--mp"}, cause);
    print_warning(cause);
  }
  if (search.crossings.empty()) refuse_target(settings, range, search.tried);
  return {search, outcome_at(search.value), aim.figure(futures->unlimited_outcome(metric))};
}

/// Warns if the cap on F, and not the procedure, may be what meets the target.
void explain_cap(const Tuning& tuning, const results::Metric& metric, const TuneAim& aim,
                 double target) {
  const double shortfall = aim.share(tuning.outcome, tuning.outcome.shortfalls);
  if (shortfall > results::kMostly) {
    print_warning(
        fmt::format("at the tuned value the quota cannot be caught in {:.0f}% of years, so "
                    "the study cannot tell what the procedure does: the cap on F, maxF, "
                    "sets the catch",
                    100.0 * shortfall));
  }
  results::Objective bar;
  (metric.higher_is_better ? bar.at_least : bar.at_most) = target;
  if (metric.is_about_stock() &&
      results::judge(bar, tuning.unlimited, metric.is_probability()).met) {
    print_warning(
        fmt::format("an unlimited quota gives {} = {:g}, which is as good as the target, so "
                    "the study cannot tell whether the procedure protects the stock: the "
                    "cap on F, maxF, does",
                    metric.name, tuning.unlimited.value));
  }
}

void explain_solution(const Tuning& tuning, const TuneSettings& settings) {
  const mse::TuningSearch& search = tuning.search;
  if (search.crossings.size() > 1) {
    std::vector<std::string> places;
    places.reserve(search.crossings.size());
    for (const mse::TuningCrossing& crossing : search.crossings) {
      places.push_back(fmt::format("{:g} to {:g}", crossing.from, crossing.to));
    }
    print_warning(fmt::format("there are several solutions, with {} in {}; choose with --range",
                              settings.parameter, fmt::join(places, ", ")));
  }
  const mse::TuningCrossing& chosen = search.chosen;
  const double before = search.tried.at(chosen.from);
  const double after = search.tried.at(chosen.to);
  if (chosen.from < chosen.to && before == after) {
    print_warning(fmt::format("every value tried from {:g} to {:g} meets the target", chosen.from,
                              chosen.to));
  }
  const double miss = std::abs(tuning.outcome.figure.value - settings.target);
  if (miss > 1e-3 * std::abs(settings.target)) {
    print_warning(fmt::format(
        "{0} jumps over the target, from {2:g} at {1} = {3:g} to {4:g} at {1} = {5:g}; the closer "
        "is reported",
        settings.metric, settings.parameter, before, chosen.from, after, chosen.to));
  }
}

void explain_fresh(const mse::Study& study, const mse::TuningOutcome& fresh) {
  print_note(
      fmt::format("The fresh simulations use seed {}, so all that they draw is independent "
                  "of the tuning ones.",
                  study.seed));
  if (study.resolved_text.find("cpars:") != std::string::npos) {
    print_warning(
        "values that cpars fix are the same in the fresh simulations; only the rest is "
        "drawn anew");
  }
  for (const std::string& message : fresh.messages) print_warning(message);
  if (fresh.figure.undefined > 0) {
    print_warning(fmt::format("the metric is undefined in {} fresh simulations, which are left out",
                              fresh.figure.undefined));
  }
}

int tune_procedure(const TuneSettings& settings) {
  TuneSubject subject(settings.source, settings.procedure, settings.parameter);
  const results::Metric metric = metric_to_meet(settings.metric, subject.study());
  const mse::TuningRange range = subject.range(settings.range);
  const TuneAim aim(mse::make_layout(subject.study(), {}).models, settings.model, settings.worst,
                    metric);
  const Tuning tuning = solve(subject, metric, aim, range, settings);
  explain_solution(tuning, settings);
  explain_cap(tuning, metric, aim, settings.target);

  const mse::Procedure tuned = subject.at(tuning.search.value).procedures.at(0);
  mse::Study fresh_study = subject.study();
  ++fresh_study.seed;
  mse::TuningOutcome fresh =
      mse::TuningFutures(fresh_study, tuned, settings.threads).outcome(tuned, metric);
  fresh.figure = aim.figure(fresh);
  explain_fresh(fresh_study, fresh);

  aim.print_answer({{"quantity", "value"},
                    {{"mp", subject.name()},
                     {"parameter", settings.parameter},
                     {"value", tuning.search.value},
                     {"metric", metric.name},
                     {"target", settings.target},
                     {"achieved", tuning.outcome.figure.value},
                     {"fresh", fresh.figure.value},
                     {"fresh_se", fresh.figure.se},
                     {"fresh_simulations", fresh.figure.count},
                     {"fresh_advice_calls", fresh.advice_calls},
                     {"fresh_failed_advice", fresh.failed_advice},
                     {"range_low", range.low},
                     {"range_high", range.high},
                     {"solutions", static_cast<std::int64_t>(tuning.search.crossings.size())}}},
                   tuning.outcome, fresh, settings.format);
  return 0;
}

void declare_tune(Command& command) {
  auto& settings = command.settings<TuneSettings>();
  add_study_options(command, settings.source);
  command.option("--mp", "NAME", settings.procedure,
                 "A label in the study or a plugin's procedure (default: the study's only "
                 "procedure with the parameter)");
  command.option("--parameter", "NAME", settings.parameter, "The parameter to solve for").required =
      true;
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
  add_threads_option(command, settings.threads);
  add_format_option(command, settings.format);
  command.examples = {
      "seamark tune configs/ca_lobster.yaml --mp effort_30 --parameter effort --target PGK=0.6",
      "seamark tune study.yaml --mp cpue_slope --parameter lambda --target P50=0.8 --range 0,5"};
  command.action = [&settings] { return tune_procedure(settings); };
}

const Registration kTuneCommand({55, "tune", "Solve a procedure's parameter for a target",
                                 declare_tune});

}  // namespace
}  // namespace seamark::cli::tune
