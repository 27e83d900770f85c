#include "om/reference_points/equilibrium.hpp"

#include "om/reference_points/area_equilibrium.hpp"
#include "om/reference_points/pooled_equilibrium.hpp"

namespace seamark::om {

bool Equilibrium::has_new_gear(const Shape& shape, const Harvest& harvest) {
  bool changed = false;
  auto stamp = stamps_.begin();
  for (int f = 0; f < shape.fleets; ++f) {
    for (int g = 0; g < shape.groups; ++g, ++stamp) {
      const std::pair now{&harvest.gear_of(f, g), harvest.gear_of(f, g).revision};
      changed = changed || *stamp != now;
      *stamp = now;
    }
  }
  return changed;
}

std::unique_ptr<Equilibrium> make_equilibrium(const World& world, const EffortMap& map) {
  if (world.is_one_area(map)) return std::make_unique<PooledEquilibrium>(world);
  return std::make_unique<AreaEquilibrium>(world, map);
}

}  // namespace seamark::om
