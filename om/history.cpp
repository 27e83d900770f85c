#include "om/history.hpp"

namespace seamark::om {

void run_history(Population& population, Fishery& fishery, FunctionRef<void()> after_year) {
  const World& world = *population.world;
  for (int year = 0; year < world.model.nyears; ++year) {
    if (year == 0) {
      population.start();
    } else {
      population.advance();
    }
    fishery.reset(year);
    for (int f = 0; f < world.model.fleet_count(); ++f) {
      fishery.order(f).level = world.fleets[f].q * world.fleets[f].effort[year];
    }
    fishery.fish(population);
    after_year();
  }
}

}  // namespace seamark::om
