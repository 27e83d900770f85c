#include "imp/baseline.hpp"

#include "imp/implementation.hpp"

namespace seamark::imp {
namespace {

/// The sum of these fleets' levels over its value in the last historical year, or 1 if that is 0.
template <class Level>
double relative_level(const om::World& world, const std::vector<int>& fleets, Level level_of) {
  double now = 0.0;
  double last = 0.0;
  for (int f = 0; f < world.shape.fleets; ++f) {
    if (!is_among(fleets, f)) continue;
    now += level_of(f);
    last += world.fleets[f].last_level;
  }
  return last > 0.0 ? now / last : 1.0;
}

}  // namespace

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

double Baseline::tac(const Regulations& rules, om::TacBasis basis) const {
  if (known_tac) return *known_tac;
  const std::vector<int>& fleets = rules.fleets;
  const int groups = world_->shape.groups;
  double caught = 0.0;
  double share = 0.0;
  for (const int f : fleets) {
    for (int g = 0; g < groups; ++g) caught += om::taken(catches_[f * groups + g], basis);
    share += share_of(*world_, rules, f);
  }
  const bool binds_some = share > 0.0 && fleets.size() < world_->fleets.size();
  return catch_scale * (binds_some ? caught / share : om::taken(total_, basis));
}

double Baseline::effort(const std::vector<int>& fleets) const {
  return known_effort ? *known_effort
                      : relative_level(*world_, fleets, [&](int f) { return levels_[f]; });
}

double mean_effort(const om::World& world, const Regulations& rules,
                   const std::vector<double>& efforts) {
  return relative_level(world, rules.fleets,
                        [&](int f) { return efforts[f] * world.fleets[f].last_level; });
}

}  // namespace seamark::imp
