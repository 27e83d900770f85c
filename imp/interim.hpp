// Landings that are known or decided before any procedure advises.
#pragma once

#include <vector>

namespace seamark::om {
class Fishery;
struct World;
}  // namespace seamark::om

namespace seamark::imp {

/// One year's landings, as weights.
struct InterimCatch {
  double total = 0.0;
  std::vector<double> by_fleet;  ///< If empty, each fleet lands its tac_share of the total.
};

/// Resets the fishery for a projection year, and orders every fleet to land its part, without
/// implementation error and whatever the basis of a TAC. `catch_scale` is as in Regulations.
void order_interim(const om::World& world, om::Fishery& fishery, int year,
                   const InterimCatch& landings, double catch_scale);

}  // namespace seamark::imp
