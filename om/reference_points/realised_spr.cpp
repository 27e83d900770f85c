#include "om/reference_points/realised_spr.hpp"

#include <algorithm>

namespace seamark::om {

bool has_changing_mix(const Model& model) {
  const GivenSeries* first = nullptr;
  for (const Fleet& fleet : model.fleets) {
    if (fleet.parameters[Key::MSY_mix].is_set()) return model.fleet_count() > 1;
    if (fleet.is_driven_by_catch()) continue;
    const GivenSeries& effort = fleet.parameters[Series::Find];
    if (first == nullptr) first = &effort;
    if (!first->shares_rows_with(effort)) return true;
  }
  return false;
}

double realised_eggs_per_recruit(const World& world, const Harvest& harvest, int year) {
  AgeRows survival(world.shape.groups, world.model.ages);
  AgeRows numbers = survival;
  for (int g = 0; g < world.shape.groups; ++g)
    std::copy_n(harvest.survival_to(1.0, year, g), survival.count(), survival[g]);
  numbers_per_recruit(world.model, world.space, survival, numbers);
  double eggs = 0.0;
  for (int g = 0; g < world.shape.groups; ++g) eggs += harvest.spawners(numbers[g], year, g);
  return eggs;
}

}  // namespace seamark::om
