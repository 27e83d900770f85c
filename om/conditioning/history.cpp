#include "om/conditioning/history.hpp"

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
  Population population(world);
  Fishery fishery(world);
  std::vector<double> ssb(world.model.years());
  population.start();
  for (int year = 0; year < world.model.years(); ++year) {
    if (year > 0) population.advance();
    ssb[year] = population.total.ssb;
    fishery.reset(year);
    fishery.harvest().apply(world.shape, population, Detail::survivors);
  }
  return ssb;
}

}  // namespace seamark::om
