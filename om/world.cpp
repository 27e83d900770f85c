#include "om/world.hpp"

#include "om/yearly_draws.hpp"

namespace seamark::om {

World::World(const Model& specified, std::uint64_t seed, std::int64_t sim, int attempt)
    : model(specified),
      draws(model, seed, sim, attempt),
      biology(draws),
      space(draws),
      unfished(model, biology, space),
      stock_recruit{.ricker = draws(Key::SRrel) == 2.0, .h = draws(Key::h)},
      recruitment(draw_series(draws, Series::Perr_y)),
      redraws(attempt) {
  set_r0(draws(Key::R0));
  for (int f = 0; f < model.fleet_count(); ++f) {
    fleets.push_back({.gear = make_gear(draws, biology, f),
                      .open = open_shares(model, model.fleets[f]),
                      .effort = draw_effort(draws, f),
                      .catchability = draw_catchability(draws, f),
                      .targeting = draws.fleet(f, Key::Spat_targ),
                      .q = draws.fleet(f, Key::q)});
  }
}

void World::set_r0(double r0) {
  stock_recruit.r0 = r0;
  stock_recruit.ssb0 = r0 * unfished.ssb;
}

}  // namespace seamark::om
