// What conditioning shows about a study, before any procedure is run.
#include <fmt/format.h>

#include <algorithm>

#include "mse/past/continuation.hpp"
#include "mse/runner.hpp"
#include "obs/survey.hpp"
#include "om/conditioning/history.hpp"

namespace seamark::mse {
namespace {

/// Fishes the interim years, and says whether the stock supplied all their landings.
bool lands_interim(const Study& study, const om::World& world, om::Population& population,
                   om::Fishery& fishery, double catch_scale) {
  for (const imp::InterimCatch& landings : study.interim) {
    population.advance();
    imp::order_interim(world, fishery, population.year, landings, catch_scale);
    fishery.fish(population);
    if (fishery.shortfall()) return false;
  }
  return true;
}

Problems try_model(const Study& study, std::size_t position) {
  constexpr std::int64_t kMostTrials = 500;
  constexpr std::size_t kMostTrialsInSet = 3000;
  const om::Model& model = study.model_at(position);
  const std::int64_t first = study.nsim * static_cast<std::int64_t>(position);
  const std::int64_t trials = std::min(
      {study.nsim, kMostTrials, static_cast<std::int64_t>(kMostTrialsInSet / study.model_count())});
  int redrawn = 0;
  int capped = 0;
  int short_of_interim = 0;
  for (std::int64_t sim = 0; sim < trials; ++sim) {
    const auto world = study.condition(first + sim);
    om::Population population(*world);
    om::Fishery fishery(*world);
    std::vector<obs::Survey> surveys;
    surveys.reserve(model.surveys.size());
    for (const om::Survey& survey : model.surveys) surveys.emplace_back(*world, survey);
    std::vector<double> landings;
    om::run_history(population, fishery, [&] {
      landings.push_back(fishery.harvest().total().landings);
      for (obs::Survey& survey : surveys) survey.record(population, fishery.harvest());
    });
    for (obs::Survey& survey : surveys) survey.close_history();  // Refuses one that finds no fish.
    redrawn += world->redraws > 0 ? 1 : 0;
    capped += fishery.harvest().capped() ? 1 : 0;
    const double scale = study.past ? catch_scale_of(*study.past, landings) : 1.0;
    short_of_interim += lands_interim(study, *world, population, fishery, scale) ? 0 : 1;
  }
  const auto share = [&](int count) {
    return fmt::format("{} of {} simulations ({:.0f}%)", count, trials,
                       100.0 * count / static_cast<double>(trials));
  };
  const Place& depletion = model.parameters[om::Key::D].place;
  Problems warnings;
  if (redrawn > 0) {
    warnings.push_back({depletion, share(redrawn) +
                                       " cannot reach their drawn depletion and are redrawn, so "
                                       "the parameters used differ from those specified"});
  }
  if (capped > 0) {
    warnings.push_back(
        {{.file = depletion.file, .key = "maxF"},
         fmt::format("{} have F at the cap in {}, the last historical year. Effort is relative to "
                     "that year, so a moderate cut in effort will change their F little",
                     share(capped), model.current_year)});
  }
  if (short_of_interim > 0) {
    warnings.push_back({{.file = depletion.file, .key = "interim"},
                        share(short_of_interim) +
                            " cannot supply these landings within maxF, and land less. Check "
                            "their unit, and the size of the stock"});
  }
  return warnings;
}

}  // namespace

Problems trial_warnings(const Study& study) {
  Problems warnings;
  Problems errors;
  for (std::size_t m = 0; m < study.model_count(); ++m) {
    try {
      for (const Problem& each : study.in_model(m, try_model(study, m))) warnings.push_back(each);
    } catch (const InputError& fault) {
      errors.insert(errors.end(), fault.problems().begin(), fault.problems().end());
    }
  }
  throw_if_any(errors);
  return warnings;
}

}  // namespace seamark::mse
