#include "om/conditioning/history.hpp"

#include <algorithm>

#include "om/model/yearly_draws.hpp"

namespace seamark::om {

void run_history(Population& population, Fishery& fishery, FunctionRef<void()> after_year,
                 int catches_from) {
  const World& world = *population.world;
  for (int year = 0; year < world.model.nyears; ++year) {
    if (year == 0) {
      population.start();
    } else {
      population.advance();
    }
    fishery.reset(year);
    for (int f = 0; f < world.model.fleet_count(); ++f) {
      const FleetWorld& fleet = world.fleets[f];
      if (fleet.catches.empty()) {
        fishery.order(f).level = fleet.q * fleet.effort[year];
      } else {
        fishery.order_historical_catch(f, year);
      }
    }
    fishery.fish(population, year < catches_from ? Detail::survivors : Detail::catches);
    after_year();
  }
}

std::vector<double> unfished_trajectory(const World& world) {
  Population population(world, true);
  Fishery fishery(world);
  std::vector<double> ssb;
  ssb.reserve(world.model.years());
  const auto live_a_year = [&](const Population* fished) {
    if (ssb.empty()) {
      population.start();
    } else {
      population.advance();
      if (fished != nullptr) population.follow_given_numbers(*fished);
    }
    ssb.push_back(population.total.ssb);
    fishery.reset(population.year);
    fishery.harvest().apply(world.shape, population, Detail::survivors);
  };
  if (const int given = world.model.array(AgeArray::N_age).years(); given > 1) {
    Population fished(world);
    Fishery fleets(world);
    run_history(fished, fleets, [&] { live_a_year(fished.year < given ? &fished : nullptr); });
  }
  while (std::ssize(ssb) < world.model.years()) live_a_year(nullptr);
  return ssb;
}

void take_recruitment_from_numbers(World& world) {
  const Model& model = world.model;
  const int given = model.array(AgeArray::N_age).years();
  if (given == 0) return;
  const int before = model.ages - 1;
  std::vector<double> multipliers = world.recruitment;
  const GivenSeries& stated = model.parameters[Series::Perr_y];
  if (stated.empty()) std::fill_n(multipliers.begin(), before, 1.0);
  Population population(world);
  Fishery fishery(world);
  run_history(population, fishery, [&] {
    const double expected = world.stock_recruit.recruits(population.total.ssb);
    if (population.year < given && expected > 0.0)
      multipliers[before + population.year] = population.recruits / expected;
  });
  if (given == model.nyears) {
    multipliers.resize(stated.empty() ? before + given : stated.front().size());
    multipliers = recruitment_after(world.draws, std::move(multipliers));
  }
  world.recruitment = std::move(multipliers);
  world.unfished_ssb.clear();
}

}  // namespace seamark::om
