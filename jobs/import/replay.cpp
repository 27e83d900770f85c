#include "jobs/import/replay.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include "obs/survey.hpp"
#include "om/conditioning/conditioning.hpp"
#include "om/conditioning/history.hpp"
#include "om/reference_points/references.hpp"

namespace seamark::jobs {
namespace {

using importer::Reported;
using Replayed = std::map<std::pair<Reported::Quantity, std::string>, std::vector<double>>;

void record_catches(const om::Model& model, const om::Harvest& harvest, Replayed& series) {
  using enum Reported::Quantity;
  series[{removals, ""}].push_back(harvest.total().removals);
  series[{landings, ""}].push_back(harvest.total().landings);
  for (int f = 0; f < model.fleet_count(); ++f) {
    double& killed = series[{removals, model.fleets[f].name}].emplace_back();
    double& landed = series[{landings, model.fleets[f].name}].emplace_back();
    for (int g = 0; g < model.groups(); ++g) {
      killed += harvest.caught(f, g).removals;
      landed += harvest.caught(f, g).landings;
    }
  }
}

Replayed replay_simulation(const om::Model& model, std::uint64_t seed, int sim,
                           const Reported* source_msy) {
  using enum Reported::Quantity;
  const std::unique_ptr<om::World> world = om::condition(model, seed, sim);
  om::Population population(*world);
  om::Fishery fishery(*world);
  std::vector<obs::Survey> surveys;
  surveys.reserve(model.surveys.size());
  for (const om::Survey& each : model.surveys) surveys.emplace_back(*world, each);
  Replayed series{{{ssb0, ""}, {world->stock_recruit.ssb0}}};
  om::run_history(population, fishery, [&] {
    series[{ssb, ""}].push_back(population.total.ssb);
    series[{biomass, ""}].push_back(population.total.biomass);
    series[{recruits, ""}].push_back(population.recruits);
    record_catches(model, fishery.harvest(), series);
    for (obs::Survey& each : surveys)
      series[{survey, each.specified().name}].push_back(
          each.abundance(population, fishery.harvest()));
  });
  if (source_msy == nullptr) return series;
  if (source_msy->curve_ssb0 > 0.0) world->stock_recruit.ssb0 = source_msy->curve_ssb0;
  const om::Msy headline = om::References(*world).msy;
  series[{msy, ""}] = {headline.yield};
  series[{ssbmsy, ""}] = {headline.ssb};
  return series;
}

std::string place_of_value(const om::Model& model, const Reported& reported, int year,
                           bool several) {
  std::string where = reported.part;
  const auto add = [&](const std::string& text) { where += (where.empty() ? "" : ", ") + text; };
  if (reported.quantity < Reported::Quantity::ssb0) add(std::to_string(model.calendar_year(year)));
  if (several) add(fmt::format("simulation {}", reported.sim + 1));
  return where;
}

/// A value under a millionth of its series' largest is measured against that millionth.
void compare_series(const om::Model& model, const Reported& reported,
                    const std::vector<double>& ours, bool several, ReplayError& error) {
  double least = 1e-300;
  for (const double value : reported.values) least = std::fmax(least, 1e-6 * value);
  error.tolerance = std::max(error.tolerance, reported.tolerance);
  for (int i = 0; i < std::ssize(reported.values); ++i) {
    if (std::isnan(reported.values[i])) continue;
    double relative =
        std::abs(ours.at(i) - reported.values[i]) / std::max(reported.values[i], least);
    if (std::isnan(relative)) relative = HUGE_VAL;
    error.beyond += relative > reported.tolerance ? 1 : 0;
    if (error.values++ > 0 && relative <= error.largest) continue;
    error.largest = relative;
    error.where = place_of_value(model, reported, i, several);
  }
}

}  // namespace

std::vector<ReplayError> replay_history(const om::Model& model, std::uint64_t seed,
                                        const std::vector<Reported>& reported) {
  constexpr std::array kNames{
      "Spawning biomass", "Total biomass", "Recruits", "Removals", "Landings",
      "Indices",          "SSB0",          "MSY",      "SSBMSY"};
  std::vector<ReplayError> errors;
  errors.reserve(kNames.size());
  for (const char* name : kNames)
    errors.push_back({static_cast<Reported::Quantity>(errors.size()), name});
  const bool several = std::ranges::any_of(reported, &Reported::sim);
  const auto msy = std::ranges::find(reported, Reported::Quantity::msy, &Reported::quantity);
  std::map<int, Replayed> simulations;
  for (const Reported& each : reported) {
    if (!simulations.contains(each.sim))
      simulations[each.sim] =
          replay_simulation(model, seed, each.sim, msy == reported.end() ? nullptr : &*msy);
    compare_series(model, each, simulations[each.sim].at({each.quantity, each.part}), several,
                   errors[static_cast<std::size_t>(each.quantity)]);
  }
  std::erase_if(errors, [](const ReplayError& error) { return error.values == 0; });
  return errors;
}

}  // namespace seamark::jobs
