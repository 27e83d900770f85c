#include "imp/implementation.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "imp/gear_rules.hpp"
#include "om/model/yearly_draws.hpp"

namespace seamark::imp {

Implementation::Implementation(const om::World& world)
    : world_(world),
      tac_error_(om::draw_series(world.draws, om::Series::TAC_y)),
      effort_error_(om::draw_series(world.draws, om::Series::E_y)),
      size_error_(om::draw_series(world.draws, om::Series::SizeLim_y)),
      open_(world.fleets.size() * world.model.areas) {
  for (const om::FleetWorld& fleet : world.fleets) {
    for (int g = 0; g < world.model.groups(); ++g) gear_.push_back(fleet.gear.at(0, g));
  }
}

[[gnu::flatten]] void Implementation::direct(om::Fishery& fishery, int year,
                                             const Regulations& rules, bool exact) {
  const om::Model& model = world_.model;
  const int t = year - model.nyears;
  fishery.reset(year);
  for (int f = 0; f < model.fleet_count(); ++f) {
    const om::FleetWorld& fleet = world_.fleets[f];
    om::Order& order = fishery.order(f);
    const bool bound = rules.binds(f);
    if (bound && rules.tac) {
      order_quota(fishery, f, rules, (exact ? 1.0 : tac_error_[t]) / rules.catch_scale);
    } else if (fleet.catches.empty() || (bound && rules.effort)) {
      order.level = fleet.catchability[t] * fleet.last_level;
    } else {
      fishery.order_historical_catch(f, model.nyears - 1);
    }
    if (!bound) continue;
    if (const std::optional<double> effort = rules.effort_of(f)) {
      order.level =
          fleet.catchability[t] * fleet.last_level * *effort * (exact ? 1.0 : effort_error_[t]);
    }
    order.reallocate = rules.reallocate;
    if (rules.closes) {
      double* open = &open_[f * model.areas];
      for (int r = 0; r < model.areas; ++r) open[r] = std::min(order.open[r], rules.open[r]);
      order.open = open;
    }
    if (rules.changes_gear())
      change_gear(fishery.harvest(), f, rules, exact ? 1.0 : size_error_[t]);
  }
}

void Implementation::order_quota(om::Fishery& fishery, int fleet, const Regulations& rules,
                                 double error) const {
  const double tac = rules.tac.value_or(0.0);
  const double sought = is_closure(tac) ? 0.0 : tac * error;
  fishery.order_tac(fleet, sought, world_.model.tac_basis);
  om::Order& order = fishery.order(fleet);
  if (!rules.fleet_shares.empty()) order.target = sought * rules.fleet_shares[fleet];
  if (!rules.area_shares.empty()) order.split = rules.area_shares.data();
  // A closure is complete: carried quota is lost.
  if (!rules.carried.empty() && order.target > 0.0) order.target += rules.carried[fleet] * error;
}

[[gnu::noinline]] void Implementation::change_gear(om::Harvest& harvest, int fleet,
                                                   const Regulations& rules, double error) {
  const int groups = world_.model.groups();
  const om::Gear* own = nullptr;
  for (int g = 0; g < groups; ++g) {
    // Groups that share their own gear share the advised one.
    if (std::exchange(own, &harvest.gear_of(fleet, g)) == &harvest.gear_of(fleet, g)) {
      harvest.gear(fleet, g) = harvest.gear(fleet, g - 1);
      continue;
    }
    const om::GearRecipe recipe = regulated(own->recipe, rules, error);
    om::Gear& gear = gear_[fleet * groups + g];

    if (gear.recipe != recipe) gear.build(recipe, world_.biology.lengths(), world_.model.ages);
    harvest.gear(fleet, g) = &gear;
  }
}

double share_of(const om::World& world, const Regulations& rules, int fleet) {
  return rules.fleet_shares.empty() ? world.fleets[fleet].tac_share : rules.fleet_shares[fleet];
}

double quota_of(const om::World& world, const Regulations& rules, int fleet) {
  if (!rules.tac || is_closure(*rules.tac) || !rules.binds(fleet)) return 0.0;
  return *rules.tac * share_of(world, rules, fleet);
}

double standard_level(const om::World& world, const om::Fishery& fishery, int year, int fleet) {
  const int t = year - world.model.nyears;
  const double level = fishery.level(fleet);
  return t < 0 || level == 0.0 ? level : level / world.fleets[fleet].catchability[t];
}

double realised_effort(const om::World& world, const om::Fishery& fishery, int year,
                       const Regulations& rules) {
  double fished = 0.0;
  double last = 0.0;
  for (int f = 0; f < world.model.fleet_count(); ++f) {
    if (!rules.binds(f)) continue;
    fished += standard_level(world, fishery, year, f);
    last += world.fleets[f].last_level;
  }
  if (fished == 0.0) return 0.0;
  return last > 0.0 ? fished / last : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace seamark::imp
