#include "imp/gear_rules.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "om/given_biology.hpp"

namespace seamark::imp {
namespace {

/// An advised length that passes the other one takes it along, giving a knife edge.
void set_rising_limb(om::DoubleNormal& curve, std::optional<double> x5, std::optional<double> full,
                     double error) {
  if (x5) curve.x5 = *x5 * error;
  curve.full = full ? *full * error : std::max(curve.full, curve.x5);
  curve.x5 = std::min(curve.x5, curve.full);
}

void set_selectivity(om::Selectivity& curve, const Regulations& rules, double error) {
  if (curve.is_logistic) {
    curve.limbs.x5 = curve.first_length() - curve.shift;
    curve.limbs.full = curve.l95;
    curve.limbs.end = 1.0;
    curve.is_logistic = false;
  }
  set_rising_limb(curve.limbs, rules.l5, rules.lfs, error);
  curve.limbs.end = rules.vmaxlen.value_or(curve.limbs.end);
}

/// Advice may give only one of the two lengths. Where there is no curve, the row gives the other.
void take_limb_from_row(const om::GivenRow& row, const om::Growth* growth,
                        om::DoubleNormal& curve) {
  if (row.values != nullptr && curve.full == 0.0)
    std::tie(curve.x5, curve.full) = om::lengths_of_rise(*growth, row.values);
}

/// Advice on the rising limb replaces a given row with the curve. Advice on large fish alone
/// multiplies the row, by a curve that has no rising limb.
void regulate_given_row(om::GivenRow& row, om::DoubleNormal& curve, bool on_small, bool on_large) {
  if (row.values == nullptr) return;
  if (on_small) {
    row = {};
  } else if (on_large) {
    row.times_curve = true;
    curve.x5 = curve.full = 0.0;
  }
}

/// As a bycatch fleet does. A size limit is no licence to land.
bool keeps_nothing(const om::GearRecipe& recipe) {
  return recipe.retained.values != nullptr &&
         std::ranges::max(std::span(recipe.retained.values, recipe.growth->ages)) == 0.0;
}

}  // namespace

om::GearRecipe regulated(om::GearRecipe recipe, const Regulations& rules, double error) {
  if (rules.l5 || rules.lfs)
    take_limb_from_row(recipe.selected, recipe.growth, recipe.selectivity.limbs);
  const bool new_retention = (rules.lr5 || rules.lfr) && !keeps_nothing(recipe);
  if (new_retention) take_limb_from_row(recipe.retained, recipe.growth, recipe.retention);
  recipe.landed_weight = nullptr;  // It belongs to the fleet's own discarding.
  if (rules.l5 || rules.lfs || rules.vmaxlen) set_selectivity(recipe.selectivity, rules, error);
  set_rising_limb(recipe.retention, rules.lr5, rules.lfr, error);
  recipe.retention.end = rules.rmaxlen.value_or(recipe.retention.end);
  if (rules.max_size) recipe.max_size = *rules.max_size * error;
  regulate_given_row(recipe.selected, recipe.selectivity.limbs, rules.l5 || rules.lfs,
                     rules.vmaxlen.has_value());
  regulate_given_row(recipe.retained, recipe.retention, new_retention,
                     rules.max_size || rules.rmaxlen);
  if (rules.discard_mortality) recipe.discards_dying = nullptr;
  recipe.discard_rate = rules.discard_rate.value_or(recipe.discard_rate);
  recipe.discard_mortality = rules.discard_mortality.value_or(recipe.discard_mortality);
  return recipe;
}

}  // namespace seamark::imp
