#include "om/conditioning/fished_start.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include "om/fishery.hpp"

namespace seamark::om {
namespace {

/// Moves numbers per recruit halfway to the equilibrium under the survival that their fishing
/// gives, and returns the largest change. The spread of effort follows the fish, so it takes
/// rounds.
double approach_equilibrium(Population& per_recruit, Fishery& fishery, AgeRows& survival,
                            AgeRows& next) {
  const World& world = *per_recruit.world;
  fishery.fish(per_recruit, Detail::survivors);
  for (int g = 0; g < world.shape.groups; ++g)
    std::copy_n(fishery.harvest().survival_to(1.0, 0, g), survival.count(), survival[g]);
  numbers_per_recruit(world.model, world.space, survival, next);
  double change = 0.0;
  for (int g = 0; g < world.shape.groups; ++g) {
    for (int a = 0; a < world.model.ages; ++a) {
      double& number = per_recruit.numbers[g][a];
      change = std::max(change, std::abs(next[g][a] - number));
      number = 0.5 * (number + next[g][a]);
    }
  }
  return change;
}

}  // namespace

std::optional<Problem> find_fished_start(World& world) {
  constexpr int kMostRounds = 1000;
  constexpr double kSettled = 1e-13;
  const Model& model = world.model;
  const auto fishes = [](const Fleet& fleet) { return fleet.parameters[Key::Finit].is_set(); };
  const auto first = std::ranges::find_if(model.fleets, fishes);
  if (first == model.fleets.end()) return std::nullopt;
  const Place& place = first->parameters[Key::Finit].place;

  Fishery fishery(world);
  fishery.reset(0);
  for (int f = 0; f < model.fleet_count(); ++f) {
    if (fishes(model.fleets[f])) fishery.order(f).level = world.draws.fleet(f, Key::Finit);
  }
  Population per_recruit(world, true);
  AgeRows numbers = per_recruit.numbers = world.unfished.first_year;
  AgeRows survival = numbers;
  for (int round = 0; approach_equilibrium(per_recruit, fishery, survival, numbers) > kSettled;
       ++round) {
    if (round == kMostRounds)
      return Problem{place, "gives no equilibrium, because effort swings between the areas"};
  }
  if (fishery.harvest().capped()) return Problem{place, "passes maxF or max_harvest in some area"};

  double eggs = 0.0;
  for (int g = 0; g < model.groups(); ++g) eggs += fishery.harvest().spawners(numbers[g], 0, g);
  StockRecruit curve = world.stock_recruit;
  curve.ssb0 = std::isnan(curve.r0) ? world.unfished.ssb : curve.ssb0 / curve.r0;
  curve.r0 = 1.0;
  const double recruits = curve.balance(eggs).recruits;
  if (!(recruits > 0.0)) {
    return Problem{place,
                   fmt::format("would have collapsed the stock: it leaves {:.3g} of the unfished "
                               "spawning per recruit, and {:.3g} is needed",
                               eggs / curve.ssb0, curve.least_eggs_per_recruit() / curve.ssb0)};
  }
  for (int g = 0; g < model.groups(); ++g) {
    for (int a = 0; a < model.ages; ++a) numbers[g][a] *= recruits;
  }
  world.fished_start = std::move(numbers);
  return std::nullopt;
}

}  // namespace seamark::om
