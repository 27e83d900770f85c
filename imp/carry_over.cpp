#include "imp/carry_over.hpp"

#include <algorithm>

#include "imp/implementation.hpp"

namespace seamark::imp {

void carry_over(const om::World& world, const om::Fishery& fishery, double share,
                Regulations& rules) {
  rules.carried.resize(world.fleets.size());
  for (int f = 0; f < world.shape.fleets; ++f) {
    const double quota = quota_of(world, rules, f);
    double unused = quota + rules.carried[f];
    for (int g = 0; g < world.shape.groups; ++g)
      unused -=
          rules.catch_scale * om::taken(fishery.harvest().caught(f, g), world.model.tac_basis);
    rules.carried[f] = std::clamp(unused, 0.0, share * quota);
  }
}

}  // namespace seamark::imp
