#include "imp/interim.hpp"

#include "om/fishery.hpp"

namespace seamark::imp {

void order_interim(const om::World& world, om::Fishery& fishery, int year,
                   const InterimCatch& landings, double catch_scale) {
  fishery.reset(year);
  for (int f = 0; f < world.model.fleet_count(); ++f) {
    fishery.order_tac(f, landings.total / catch_scale, om::TacBasis::landings);
    if (!landings.by_fleet.empty()) fishery.order(f).target = landings.by_fleet[f] / catch_scale;
  }
}

}  // namespace seamark::imp
