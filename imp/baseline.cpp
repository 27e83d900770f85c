#include "imp/baseline.hpp"

#include "imp/implementation.hpp"

namespace seamark::imp {

void Baseline::record(const om::World& world, const om::Fishery& fishery, int year) {
  world_ = &world;
  total_ = fishery.harvest().total();
  catches_.clear();
  levels_.clear();
  for (int f = 0; f < world.shape.fleets; ++f) {
    for (int g = 0; g < world.shape.groups; ++g) catches_.push_back(fishery.harvest().caught(f, g));
    levels_.push_back(year < world.model.nyears ? world.fleets[f].last_level
                                                : standard_level(world, fishery, year, f));
  }
}

double Baseline::tac(const std::vector<int>& fleets, om::TacBasis basis) const {
  const int groups = world_->shape.groups;
  double caught = 0.0;
  double share = 0.0;
  for (const int f : fleets) {
    for (int g = 0; g < groups; ++g) caught += om::taken(catches_[f * groups + g], basis);
    share += world_->fleets[f].tac_share;
  }
  return share > 0.0 && fleets.size() < world_->fleets.size() ? caught / share
                                                              : om::taken(total_, basis);
}

double Baseline::effort(const std::vector<int>& fleets) const {
  double fished = 0.0;
  double last = 0.0;
  for (int f = 0; f < world_->shape.fleets; ++f) {
    if (!is_among(fleets, f)) continue;
    fished += levels_[f];
    last += world_->fleets[f].last_level;
  }
  return last > 0.0 ? fished / last : 1.0;
}

}  // namespace seamark::imp
