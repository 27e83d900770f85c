#include "jobs/tune/tune.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/errors.hpp"
#include "jobs/tune/aim.hpp"
#include "jobs/tune/subject.hpp"
#include "mse/runner.hpp"
#include "mse/tuning.hpp"
#include "results/scoring/objectives.hpp"
#include "results/scoring/reliance.hpp"

namespace seamark::jobs {
namespace {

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

[[noreturn]] void refuse_target(const TuneRequest& request, const mse::TuningRange& range,
                                const std::map<double, double>& tried) {
  const std::string within =
      fmt::format("with {} from {:g} to {:g}", request.parameter, range.low, range.high);
  if (tried.empty()) {
    throw InputError({"--target"}, fmt::format("{} is never defined {}", request.metric, within));
  }
  const auto ends = std::minmax_element(tried.begin(), tried.end(),
                                        [](auto& a, auto& b) { return a.second < b.second; });
  if (tried.size() > 1 && ends.first->second == ends.second->second) {
    throw InputError(
        {"--target"},
        fmt::format(
            "{} = {:g} is unreachable {}: it is {:g} at every value, so {} has no effect on it",
            request.metric, request.target, within, ends.first->second, request.parameter));
  }
  throw InputError(
      {"--target"},
      fmt::format("{0} = {1:g} is unreachable {2}. The range that can be reached is "
                  "{4:g} (at {3} = {5:g}) to {6:g} (at {3} = {7:g}). Try another "
                  "target, parameter or --range",
                  request.metric, request.target, within, request.parameter, ends.first->second,
                  ends.first->first, ends.second->second, ends.second->first));
}

void explain_memory(std::int64_t kept, std::int64_t all, const TuneRequest& request,
                    Listener& listener) {
  if (kept == all) return;
  listener.note(fmt::format(
      "{} of the {} simulations fit in {} MB. The others are conditioned again for each "
      "value tried, which is slower; --memory allows more.",
      kept, all, request.megabytes));
}

Tuning solve(TuneSubject& subject, const results::Metric& metric, const TuneAim& aim,
             const mse::TuningRange& range, const TuneRequest& request, Listener& listener) {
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
    if (!futures) {
      futures.emplace(subject.study(), loaded.procedures.front(), request.threads,
                      1e6 * request.megabytes);
      explain_memory(futures->kept(), subject.study().total_sims(), request, listener);
    }
    mse::TuningOutcome outcome = futures->outcome(loaded.procedures.front(), metric);
    outcome.figure = aim.figure(outcome);
    if (aim.share(outcome, outcome.failures) > results::kMostly) {
      if (silent++ == 0) first_silence = outcome.messages.at(0);
      outcome.figure.value = std::nan("");
    }
    return outcome;
  };
  const mse::TuningSearch search = mse::search_for_target(
      [&](double value) { return outcome_at(value).figure.value; }, request.target, range);
  if (!futures) throw InputError(first_refusal);
  if (refused > 0) {
    listener.warn(fmt::format("the procedure refused {} of the values tried; first: {}", refused,
                              first_refusal.front().cause));
  }
  if (silent > 0) {
    const std::string cause = fmt::format(
        "most calls gave no valid advice at {} of the values tried, which are left out; {}", silent,
        first_silence);
    if (search.tried.empty()) throw InputError({"--mp"}, cause);
    listener.warn(cause);
  }
  if (search.crossings.empty()) refuse_target(request, range, search.tried);
  return {search, outcome_at(search.value), aim.figure(futures->unlimited_outcome(metric))};
}

/// Warns if the cap on F, and not the procedure, may be what meets the target.
void explain_cap(const Tuning& tuning, const results::Metric& metric, const TuneAim& aim,
                 double target, Listener& listener) {
  const double shortfall = aim.share(tuning.outcome, tuning.outcome.shortfalls);
  if (shortfall > results::kMostly) {
    listener.warn(
        fmt::format("at the tuned value the quota cannot be caught in {:.0f}% of years, so "
                    "the study cannot tell what the procedure does: the cap on F, maxF, "
                    "sets the catch",
                    100.0 * shortfall));
  }
  results::Objective bar;
  (metric.higher_is_better ? bar.at_least : bar.at_most) = target;
  if (metric.is_about_stock() &&
      results::judge(bar, tuning.unlimited, metric.is_probability()).met) {
    listener.warn(
        fmt::format("an unlimited quota gives {} = {:g}, which is as good as the target, so "
                    "the study cannot tell whether the procedure protects the stock: the "
                    "cap on F, maxF, does",
                    metric.name, tuning.unlimited.value));
  }
}

void explain_solution(const Tuning& tuning, const TuneRequest& request, Listener& listener) {
  const mse::TuningSearch& search = tuning.search;
  if (search.crossings.size() > 1) {
    std::vector<std::string> places;
    places.reserve(search.crossings.size());
    for (const mse::TuningCrossing& crossing : search.crossings) {
      places.push_back(fmt::format("{:g} to {:g}", crossing.from, crossing.to));
    }
    listener.warn(fmt::format("there are several solutions, with {} in {}; choose with --range",
                              request.parameter, fmt::join(places, ", ")));
  }
  const mse::TuningCrossing& chosen = search.chosen;
  const double before = search.tried.at(chosen.from);
  const double after = search.tried.at(chosen.to);
  if (chosen.from < chosen.to && before == after) {
    listener.warn(
        fmt::format("every value tried from {:g} to {:g} meets the target, and values a little "
                    "beyond those may too",
                    chosen.from, chosen.to));
  }
  const double miss = std::abs(tuning.outcome.figure.value - request.target);
  if (miss > 1e-3 * std::abs(request.target)) {
    listener.warn(fmt::format(
        "{0} jumps over the target, from {2:g} at {1} = {3:g} to {4:g} at {1} = {5:g}; the closer "
        "is reported",
        request.metric, request.parameter, before, chosen.from, after, chosen.to));
  }
}

/// Warns if the value found lies on the wrong side of an objective's own level.
void explain_near_miss(const Tuning& tuning, const results::Metric& metric, const mse::Study& study,
                       Listener& listener) {
  const mse::TuningSearch& search = tuning.search;
  const double other = search.value == search.chosen.from ? search.chosen.to : search.chosen.from;
  for (const results::Objective& objective : study.criteria.objectives) {
    const auto meets = [&](double value) {
      return results::meets_bar(objective, search.tried.at(value), metric.is_probability());
    };
    if (objective.metric != metric.name || meets(search.value) || !meets(other)) continue;
    listener.warn(fmt::format("at {:g} the objective {} is just missed; at {:g} it is met",
                              search.value, objective.name, other));
  }
}

void explain_fresh(const mse::Study& study, const mse::TuningOutcome& fresh, Listener& listener) {
  listener.note(fmt::format(
      "The fresh simulations use seed {}, so they are independent of those used for tuning.",
      study.seed));
  if (study.resolved_text.find("cpars:") != std::string::npos) {
    listener.warn(
        "values that cpars fix are the same in the fresh simulations; only the rest is "
        "drawn anew");
  }
  for (const std::string& message : fresh.messages) listener.warn(message);
  if (fresh.figure.undefined > 0) {
    listener.warn(fmt::format("the metric is undefined in {} fresh simulations, which are left out",
                              fresh.figure.undefined));
  }
}

}  // namespace

TuneAnswer tune_procedure(const TuneRequest& request, Listener& listener) {
  TuneSubject subject(request.source, request.procedure, request.parameter, listener);
  const results::Metric metric = metric_to_meet(request.metric, subject.study());
  const mse::TuningRange range = subject.range(request.range);
  const TuneAim aim(mse::make_layout(subject.study(), {}).models, request.model, request.worst,
                    metric);
  const Tuning tuning = solve(subject, metric, aim, range, request, listener);
  explain_solution(tuning, request, listener);
  explain_near_miss(tuning, metric, subject.study(), listener);
  explain_cap(tuning, metric, aim, request.target, listener);

  const mse::Procedure tuned = subject.at(tuning.search.value).procedures.at(0);
  mse::Study fresh_study = subject.study();
  ++fresh_study.seed;
  // These are projected only once, so none is kept.
  mse::TuningOutcome fresh =
      mse::TuningFutures(fresh_study, tuned, request.threads, 0.0).outcome(tuned, metric);
  fresh.figure = aim.figure(fresh);
  explain_fresh(fresh_study, fresh, listener);

  TuneAnswer answer;
  answer.quantities = {{"quantity", "value"},
                       {{"mp", subject.name()},
                        {"parameter", request.parameter},
                        {"value", tuning.search.value},
                        {"metric", metric.name},
                        {"target", request.target},
                        {"achieved", tuning.outcome.figure.value},
                        {"fresh", fresh.figure.value},
                        {"fresh_se", fresh.figure.se},
                        {"fresh_simulations", fresh.figure.count},
                        {"fresh_advice_calls", fresh.advice_calls},
                        {"fresh_failed_advice", fresh.failed_advice},
                        {"range_low", range.low},
                        {"range_high", range.high},
                        {"solutions", static_cast<std::int64_t>(tuning.search.crossings.size())}}};
  aim.complete(answer, tuning.outcome, fresh);
  return answer;
}

}  // namespace seamark::jobs
