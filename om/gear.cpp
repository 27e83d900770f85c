#include "om/gear.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::om {

void Gear::set_curves(const GearRecipe& wanted, const LengthGrid& lengths) {
  const bool same_selectivity = revision > 0 && wanted.selectivity == recipe.selectivity;
  const bool same_retention =
      revision > 0 && wanted.retention == recipe.retention && wanted.max_size == recipe.max_size;
  recipe = wanted;
  ++revision;
  selectivity_at_length.resize(lengths.midpoints.size());
  retention_at_length.resize(lengths.midpoints.size());
  if (!same_selectivity) recipe.selectivity.evaluate(lengths, selectivity_at_length);
  if (!same_retention)
    recipe.retention.evaluate(lengths, 0.0, recipe.max_size, retention_at_length);
}

void Gear::build(const GearRecipe& wanted, const LengthGrid& lengths, int ages) {
  set_curves(wanted, lengths);
  for (AtAge* values :
       {&selected, &kept, &dead, &landed_share, &landed_weight, &vulnerable_weight}) {
    values->resize(padded(ages));
  }
  const Growth& growth = *recipe.growth;
  const LengthKey& key = recipe.pulse ? growth.mid_year_key : growth.key;
  weight = recipe.pulse && growth.given_catch_weight.empty() ? growth.mid_year_weight
                                                             : growth.catch_weight();
  key.average_by_age(selectivity_at_length.data(), selected.data());
  key.average_by_age(retention_at_length.data(), kept.data());
  for (int a = 0; a < ages; ++a) {
    kept[a] = selected[a] * (1.0 - recipe.discard_rate) * std::min(kept[a], 1.0);
    dead[a] = kept[a] + (selected[a] - kept[a]) * recipe.discard_mortality;
    landed_share[a] = dead[a] > 0.0 ? kept[a] / dead[a] : 0.0;
    landed_weight[a] = weight[a] * landed_share[a];
    vulnerable_weight[a] = weight[a] * dead[a];
  }
  max_dead = *std::max_element(dead.begin(), dead.end());
}

Schedule<Gear> make_gear(const Draws& draws, const Biology& biology, int fleet) {
  const Model& model = draws.model();
  std::vector<GearRecipe> by_group;
  std::vector<YearlySelectivity> selectivity;
  for (int g = 0; g < model.groups(); ++g) {
    const auto value = [&](Key key) { return draws.fleet(fleet, key, g); };
    const double l50 =
        std::isnan(draws(Key::L50, g)) ? biology.growth(0, g).life.l50 : draws(Key::L50, g);
    const double unit = value(Key::isRel) != 0.0 ? l50 : 1.0;
    selectivity.emplace_back(draws, fleet, g, unit);
    by_group.push_back({.pulse = model.fleets[fleet].pulse,
                        .retention = {unit * value(Key::LR5), unit * value(Key::LFR),
                                      value(Key::Rmaxlen), draws(Key::Linf, g)},
                        .discard_rate = value(Key::DR),
                        .discard_mortality = draws(Key::Fdisc, g)});
  }
  Schedule<Gear> schedule(model.years(), model.groups());
  Gear latest;  // Where only growth changes, its curves serve again.
  schedule.fill(
      [&](int year, int g) {
        GearRecipe recipe = by_group[g];
        recipe.growth = &biology.growth(year, g);
        recipe.selectivity = selectivity[g].in(year);
        return recipe;
      },
      [&](const GearRecipe& recipe) {
        latest.build(recipe, biology.lengths(), model.ages);
        return latest;
      });
  return schedule;
}

}  // namespace seamark::om
