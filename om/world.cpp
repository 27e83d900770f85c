#include "om/world.hpp"

#include "om/model/yearly_draws.hpp"

namespace seamark::om {

namespace {

FleetWorld make_fleet(const Draws& draws, const Biology& biology, int f) {
  const Model& model = draws.model();
  const Fleet& specified = model.fleets[f];
  FleetWorld fleet{.gear = make_gear(draws, biology, f),
                   .open = open_shares(model, specified),
                   .catchability = draw_catchability(draws, f),
                   .targeting = draws.fleet(f, Key::Spat_targ)};
  const std::vector<double>& table = specified.parameters[Key::catches].list;
  if (!specified.is_driven_by_catch()) {
    fleet.effort = draw_effort(draws, f);
    fleet.q = draws.fleet(f, Key::q);
  } else if (std::ssize(table) == model.nyears) {
    fleet.catches = table;
  } else {
    fleet.catch_split = table;
    const std::size_t areas = model.areas;
    for (std::size_t row = 0; row < table.size(); row += areas) {
      fleet.catches.push_back(scale_to_shares({&fleet.catch_split[row], areas}));
    }
  }
  return fleet;
}

}  // namespace

World::World(const Model& specified, std::uint64_t seed, std::int64_t sim, int attempt)
    : model(specified),
      shape(model),
      draws(model, seed, sim, attempt),
      biology(draws),
      space(draws),
      unfished(model, biology, space),

      recruitment(draw_series(draws, Series::Perr_y)),
      redraws(attempt) {
  if (!(unfished.ssb > 0.0)) {
    throw InputError(model.parameters[Key::maxage].place,
                     "no fish spawn by this age; raise it, or let them mature sooner");
  }
  const double ssb0 = draws(Key::SSB0);
  const bool has_both_scales = !std::isnan(ssb0 / draws(Key::R0));
  stock_recruit =
      StockRecruit::drawn(draws, has_both_scales ? ssb0 / draws(Key::R0) : unfished.ssb);
  set_r0(std::isnan(draws(Key::R0)) ? ssb0 / unfished.ssb : draws(Key::R0));
  if (has_both_scales) stock_recruit.ssb0 = ssb0;
  for (int f = 0; f < model.fleet_count(); ++f) {
    fleets.push_back(make_fleet(draws, biology, f));
    for (int year = 0; year < model.years(); ++year) {
      for (int g = 1; g < model.groups(); ++g) {
        const Schedule<Gear>& gear = fleets[f].gear;
        const bool alike = &gear.at(year, g) == &gear.at(year, g - 1) &&
                           biology.m(year, g) == biology.m(year, g - 1);
        areas_differ = areas_differ || (!alike && g != model.areas);
      }
    }
  }
}

void World::set_r0(double r0) {
  stock_recruit.r0 = r0;
  stock_recruit.ssb0 = r0 * unfished.ssb;
}

}  // namespace seamark::om
