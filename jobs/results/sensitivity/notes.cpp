#include "jobs/results/sensitivity/notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "results/scoring/sensitivity/sample.hpp"

namespace seamark::jobs {
namespace {

using SpreadState = results::ScoreSpread::State;

std::string first_few_names(const std::vector<std::string>& names) {
  constexpr std::size_t kShown = 6;
  if (names.size() <= kShown + 1) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(std::span(names).first(kShown), ", "),
                     names.size() - kShown);
}

void note_scores(std::vector<std::string>& notes, const std::string& metric,
                 const std::vector<ScoreCondition>& conditions) {
  const auto say = [&](SpreadState state, const std::string& what) {
    std::vector<std::string> names;
    for (const ScoreCondition& each : conditions) {
      if (each.state == state) names.push_back(each.procedure);
    }
    if (!names.empty())
      notes.push_back(fmt::format("Under {}, {} {}.", first_few_names(names), metric, what));
  };
  say(SpreadState::constant, "is the same in every simulation, so there is nothing to explain");
  say(SpreadState::infinite,
      "is infinite in some simulations, so it has no shares and no part in the choice");
  say(SpreadState::too_few,
      fmt::format("is defined in fewer than {} simulations, or in none of some model, so it has no "
                  "shares and no part in the choice",
                  results::kFewestScores));
  say(SpreadState::rests_on_few,
      "owes its variance to a handful of simulations, so its shares and their errors are rough");
  std::vector<std::string> counts;
  for (const ScoreCondition& each : conditions) {
    if (each.undefined > 0)
      counts.push_back(fmt::format("{} under {}", each.undefined, each.procedure));
  }
  if (counts.empty()) return;
  notes.push_back(fmt::format("Simulations in which {} is undefined are left out: {}.", metric,
                              first_few_names(counts)));
}

void note_inputs(results::Sensitivity& found, const std::vector<ScoreCondition>& conditions) {
  std::vector<std::string> confounded;
  std::vector<std::string> thin;
  for (const results::UncertainInput& input : found.inputs) {
    if (input.is_confounded) confounded.push_back(input.name);
    for (std::size_t p = 0; p < conditions.size(); ++p) {
      const SpreadState state = conditions[p].state;
      if (state != SpreadState::varies && state != SpreadState::rests_on_few) continue;
      if (!std::isnan(input.by_procedure[p].share.value)) continue;
      thin.push_back(input.name);
      break;
    }
  }
  if (!confounded.empty()) {
    found.notes.push_back(fmt::format(
        "These inputs differ between the models, so their figures include whatever else differs "
        "with them: {}.",
        first_few_names(confounded)));
  }
  if (thin.empty()) return;
  found.notes.push_back(fmt::format(
      "These inputs have a level with only one score, which is too few for a share: {}.",
      first_few_names(thin)));
}

void note_choice(results::Sensitivity& found, const results::Measure& measure) {
  const results::Figure& perfect = found.perfect_information;
  if (measure.quantile) {
    found.notes.push_back(fmt::format(
        "{} is a quantile across simulations. The shares and curves are of the scores behind it, "
        "and it has no value of information, which needs a mean.",
        measure.name));
  } else if (found.candidates.size() < 2) {
    found.notes.push_back(fmt::format(
        "{} has no value of information, because there is no choice. That needs two procedures "
        "that are included, could be adopted and have usable scores.",
        measure.name));
  } else if (std::isnan(perfect.value)) {
    found.notes.push_back(fmt::format(
        "{} has no value of information, because too few simulations have a score under every "
        "procedure.",
        measure.name));
  } else if (perfect.undefined > 0) {
    found.notes.push_back(fmt::format(
        "The value of information leaves out {} simulations in which some procedure has no {}.",
        perfect.undefined, measure.name));
  }
}

}  // namespace

void add_sensitivity_notes(results::Sensitivity& found, const results::Measure& measure,
                           bool has_worst_year, const std::vector<ScoreCondition>& conditions) {
  if (has_worst_year) {
    found.notes.push_back(fmt::format(
        "{} is scored in each procedure's worst year, which is held fixed although an input may "
        "move it.",
        measure.name));
  }
  note_scores(found.notes, measure.name, conditions);
  note_inputs(found, conditions);
  note_choice(found, measure);
}

std::string note_on_missing_draws(const std::vector<std::string>& missing) {
  return fmt::format(
      "The draws of {} were not stored, so they are not analysed. Run the study again with `draws` "
      "in its `store`.",
      first_few_names(missing));
}

}  // namespace seamark::jobs
