#include "mse/adoption.hpp"

#include <algorithm>

namespace seamark::mse {
namespace {

bool sets_any(const seamark_advice& advice, unsigned parts) { return (advice.set & parts) != 0; }

void adopt_allocation(const seamark_advice& advice, imp::Regulations& rules) {
  const auto take = [&](unsigned part, const seamark_list& list, std::vector<double>& rule) {
    if (sets_any(advice, part)) rule.assign(list.values, list.values + list.count);
  };
  take(SEAMARK_SET_FLEET_SHARES, advice.fleet_shares, rules.fleet_shares);
  take(SEAMARK_SET_AREA_SHARES, advice.area_shares, rules.area_shares);
  if (sets_any(advice, SEAMARK_SET_REALLOCATE)) rules.reallocate = advice.reallocate;
  if (!sets_any(advice, SEAMARK_SET_OPEN)) return;
  rules.closes = true;
  std::copy_n(advice.open, rules.open.size(), rules.open.begin());
}

/// The limits on change apply to each fleet separately. Returns whether they changed any effort.
bool adopt_fleet_effort(const seamark_list& advised, const Limits& limits, const om::World& world,
                        const imp::Baseline& baseline, imp::Regulations& rules) {
  std::vector<double> efforts(advised.values, advised.values + advised.count);
  for (int f = 0; f < advised.count; ++f) {
    if (!rules.binds(f)) continue;
    efforts[f] = limits.limit_change(efforts[f], rules.effort_of(f).value_or(baseline.effort({f})));
  }
  rules.effort = imp::mean_effort(world, rules, efforts);
  rules.fleet_effort = efforts;
  return !std::equal(efforts.begin(), efforts.end(), advised.values);
}

/// Drops what the advice lifts, or replaces with advice of another kind.
void drop_superseded(const seamark_advice& advice, imp::Regulations& rules) {
  if (sets_any(advice, SEAMARK_SET_TAC | SEAMARK_SET_EFFORT | SEAMARK_SET_FLEET_EFFORT))
    rules.f_over_fmsy.reset();
  if (sets_any(advice, SEAMARK_SET_F_OVER_FMSY)) rules.f_over_fmsy = advice.f_over_fmsy;
  if (sets_any(advice, SEAMARK_LIFT_TAC | SEAMARK_SET_F_OVER_FMSY)) rules.tac.reset();
  if (sets_any(advice, SEAMARK_LIFT_EFFORT | SEAMARK_SET_F_OVER_FMSY)) rules.effort.reset();
  if (!rules.effort || sets_any(advice, SEAMARK_SET_EFFORT)) rules.fleet_effort.clear();
}

}  // namespace

double previous_tac(const imp::Regulations& rules, const imp::Baseline& baseline,
                    om::TacBasis basis) {
  return rules.tac ? *rules.tac : baseline.tac(rules, basis);
}

bool lifts_a_limit(const seamark_advice& advice, const imp::Regulations& rules) {
  return (rules.tac && sets_any(advice, SEAMARK_LIFT_TAC)) ||
         (rules.effort && sets_any(advice, SEAMARK_LIFT_EFFORT));
}

void adopt_gear(const seamark_advice& advice, imp::Regulations& rules) {
  const auto take = [&](unsigned part, double value, std::optional<double>& rule) {
    if (sets_any(advice, part)) rule = value;
  };
  take(SEAMARK_SET_LR5, advice.lr5, rules.lr5);
  take(SEAMARK_SET_LFR, advice.lfr, rules.lfr);
  take(SEAMARK_SET_MAX_SIZE, advice.max_size, rules.max_size);
  take(SEAMARK_SET_RMAXLEN, advice.rmaxlen, rules.rmaxlen);
  take(SEAMARK_SET_L5, advice.l5, rules.l5);
  take(SEAMARK_SET_LFS, advice.lfs, rules.lfs);
  take(SEAMARK_SET_VMAXLEN, advice.vmaxlen, rules.vmaxlen);
  take(SEAMARK_SET_DISCARD_RATE, advice.discard_rate, rules.discard_rate);
  take(SEAMARK_SET_DISCARD_MORTALITY, advice.discard_mortality, rules.discard_mortality);
}

bool adopt(const seamark_advice& advice, const Limits& limits, const om::World& world,
           const imp::Baseline& baseline, imp::Regulations& rules) {
  bool limited = false;
  adopt_gear(advice, rules);
  adopt_allocation(advice, rules);
  if (sets_any(advice, SEAMARK_SET_TAC)) {
    rules.tac = limits.limit_tac(advice.tac, previous_tac(rules, baseline, world.model.tac_basis));
    limited = rules.tac != advice.tac;
  }
  if (sets_any(advice, SEAMARK_SET_EFFORT)) {
    rules.effort =
        limits.limit_change(advice.effort, rules.effort.value_or(baseline.effort(rules.fleets)));
    limited |= rules.effort != advice.effort;
  }
  if (sets_any(advice, SEAMARK_SET_FLEET_EFFORT))
    limited |= adopt_fleet_effort(advice.fleet_effort, limits, world, baseline, rules);
  drop_superseded(advice, rules);
  return limited;
}

}  // namespace seamark::mse
