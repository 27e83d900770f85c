#include "om/gear.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace seamark::om {
namespace {

/// A share at each age: the given row, or a curve's mean over each age's lengths, or both.
void share_at_age(const GearRecipe& recipe, const GivenRow& given, const LengthGrid& lengths,
                  const std::vector<double>& curve, AtAge& share, int ages) {
  if (given.values != nullptr && !given.times_curve) {
    std::copy_n(given.values, ages, share.begin());
    return;
  }
  recipe.growth->key(lengths, recipe.pulse).average_by_age(curve.data(), share.data());
  for (int a = 0; a < ages && given.times_curve; ++a) share[a] *= given.values[a];
}

/// Without a retention curve all are kept, even at an age that has no length.
bool keeps_all(const GearRecipe& recipe) {
  return recipe.selected.values != nullptr && recipe.retained.values == nullptr &&
         recipe.retention.full == 0.0 && recipe.retention.end == 1.0 && std::isinf(recipe.max_size);
}

/// Wt_age_L can be above Wt_age_C only as far as some of the dead are discarded.
void require_landings_within_removals(const Gear& gear, const Model& model, const Fleet& fleet) {
  constexpr double kRounding = 1.001;
  for (int a = 0; a < model.ages; ++a) {
    if (gear.landed_weight[a] <= kRounding * gear.weight[a]) continue;
    throw InputError(model.array(AgeArray::Wt_age_L, fleet.name).place,
                     fmt::format("at age {}, '{}' would land {:.4g} times the weight that it "
                                 "kills; check this array against Wt_age_C and the discards",
                                 a, fleet.name, gear.landed_weight[a] / gear.weight[a]));
  }
}

}  // namespace

void Gear::set_curves(const GearRecipe& wanted, const LengthGrid& lengths) {
  const bool same_selectivity = revision > 0 && wanted.selectivity == recipe.selectivity;
  const bool same_retention =
      revision > 0 && wanted.retention == recipe.retention && wanted.max_size == recipe.max_size;
  recipe = wanted;
  ++revision;
  if (!same_selectivity) {
    std::vector<double> curve(lengths.midpoints.size());
    recipe.selectivity.evaluate(lengths, curve);
    selectivity_at_length = std::make_shared<const std::vector<double>>(std::move(curve));
  }
  if (!same_retention) {
    std::vector<double> curve(lengths.midpoints.size());
    recipe.retention.evaluate(lengths, 0.0, recipe.max_size, curve);
    retention_at_length = std::make_shared<const std::vector<double>>(std::move(curve));
  }
}

void Gear::build(const GearRecipe& wanted, const LengthGrid& lengths, int ages) {
  set_curves(wanted, lengths);
  for (AtAge* values :
       {&selected, &kept, &dead, &landed_share, &landed_weight, &vulnerable_weight}) {
    values->resize(padded(ages));
  }
  const Growth& growth = *recipe.growth;
  weight = recipe.pulse ? growth.mid_year_weight : growth.weight;
  if (recipe.catch_weight != nullptr) std::copy_n(recipe.catch_weight, ages, weight.begin());
  const double* weight_landed =
      recipe.landed_weight != nullptr ? recipe.landed_weight : weight.data();
  share_at_age(recipe, recipe.selected, lengths, *selectivity_at_length, selected, ages);
  if (keeps_all(recipe)) {
    std::fill_n(kept.begin(), ages, 1.0);
  } else {
    share_at_age(recipe, recipe.retained, lengths, *retention_at_length, kept, ages);
  }
  for (int a = 0; a < ages; ++a) {
    const double dying =
        recipe.discards_dying != nullptr ? recipe.discards_dying[a] : recipe.discard_mortality;
    kept[a] = selected[a] * (1.0 - recipe.discard_rate) * std::min(kept[a], 1.0);
    dead[a] = kept[a] + (selected[a] - kept[a]) * dying;
    landed_share[a] = dead[a] > 0.0 ? kept[a] / dead[a] : 0.0;
    landed_weight[a] = weight_landed[a] * landed_share[a];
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
    by_group.push_back(
        {.pulse = model.fleets[fleet].pulse,
         .retention = {unit * value(Key::LR5), unit * value(Key::LFR), value(Key::Rmaxlen),
                       model.has_lengths() ? draws(Key::Linf, g) : 0.0},
         .discard_rate = value(Key::DR),
         .discard_mortality = draws(Key::Fdisc, g)});
  }
  using enum AgeArray;
  const auto own = [&](AgeArray array) { return &model.array(array, model.fleets[fleet].name); };
  const std::array given{own(V), own(retA), own(Fdisc_array1), own(Wt_age_C), own(Wt_age_L)};
  Schedule<Gear> schedule(model.years(), model.groups());
  std::vector<Gear> latest(model.groups());  // Where only growth changes, their curves serve again.
  int group = 0;
  schedule.fill(
      [&](int year, int g) {
        GearRecipe recipe = by_group[group = g];
        recipe.growth = &biology.growth(year, g);
        recipe.selectivity = selectivity[g].in(year);
        if (model.arrays.empty()) return recipe;
        const auto row = [&](int which) { return given.at(which)->at(draws.sim(), g, year); };
        recipe.selected = {row(0)};
        recipe.retained = {row(1)};
        recipe.discards_dying = row(2);
        recipe.catch_weight = row(3);
        recipe.landed_weight = row(4);
        return recipe;
      },
      [&](const GearRecipe& recipe) {
        latest[group].build(recipe, biology.lengths(), model.ages);
        if (recipe.landed_weight != nullptr)
          require_landings_within_removals(latest[group], model, model.fleets[fleet]);
        return latest[group];
      });
  return schedule;
}

}  // namespace seamark::om
