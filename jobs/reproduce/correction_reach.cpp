#include "jobs/reproduce/correction_reach.hpp"

#include <algorithm>

#include "input/study/model/lookup.hpp"
#include "mse/host/tac_basis.hpp"
#include "om/world.hpp"

namespace seamark::jobs {
namespace {

/// One of the model's own simulations, counted from 0.
auto world_of(const Reach& reach, std::int64_t sim) {
  return reach.study.condition(static_cast<std::int64_t>(reach.position) * reach.study.nsim + sim);
}

}  // namespace

bool Reach::states(om::Key key) const {
  return model.parameters[key].stated ||
         std::ranges::any_of(model.fleets,
                             [&](const om::Fleet& fleet) { return fleet.parameters[key].stated; });
}

bool Reach::has_areas_that_differ() const { return world_of(*this, 0)->areas_differ; }

bool Reach::has_equilibria_by_area() const {
  constexpr std::int64_t kMostTried = 2000;
  for (std::int64_t sim = 0; sim < std::min(study.nsim, kMostTried); ++sim) {
    const auto world = world_of(*this, sim);
    if (!world->is_one_area(world->effort_map)) return true;
  }
  return false;
}

bool Reach::has_quotas_on_other_ground() const {
  const auto is_parted = [](const om::Fleet& fleet) {
    return !fleet.closures.empty() || fleet.is_driven_by_catch() ||
           fleet.parameters[om::Key::MPA].whole() != 0 ||
           fleet.parameters[om::Key::tac_split].is_set();
  };
  // On one ground too, a fixed quota far out of reach was not shared in proportion.
  return model.fleet_count() > 1 &&
         (std::ranges::any_of(model.fleets, is_parted) ||
          (uses({"fixed"}) && differs("/projection/landings") && !differs("/history/")));
}

bool Reach::ends_with_a_closure() const {
  const auto world = world_of(*this, 0);
  const auto fished = [](const om::FleetWorld& fleet) { return fleet.last_level > 0.0; };
  return (model.fleet_count() > 1 && !std::ranges::any_of(world->fleets, fished)) ||
         std::ranges::any_of(world->fleets, [&](const om::FleetWorld& fleet) {
           return !fleet.catch_split.empty() && !fished(fleet);
         });
}

bool Reach::has_changing_catchability() const {
  const om::Parameters& fleet = model.fleets[model.observed_fleet()].parameters;
  return input::can_differ(fleet[om::Key::qinc], 0.0) ||
         input::can_differ(fleet[om::Key::qcv], 0.0) || !fleet[om::Series::qvar].empty();
}

bool Reach::is_shown(seamark_item item) const {
  return std::ranges::any_of(
      procedures, [&](const auto& each) { return (each.items() & SEAMARK_BIT(item)) != 0; });
}

bool Reach::is_shown_biology() const {
  bool shown = is_shown(SEAMARK_FMSY_M) || is_shown(SEAMARK_M);
  for (int item = SEAMARK_LINF; item <= SEAMARK_LFS; ++item)
    shown = shown || is_shown(static_cast<seamark_item>(item));
  return shown;
}

bool Reach::binds_some_fleets() const {
  return std::ranges::any_of(procedures, [&](const auto& each) {
    return each.limits.binds_only_some(model.fleet_count());
  });
}

bool Reach::starts_from_removals() const {
  const auto is_limited = [](const auto& each) {
    return each.limits.max_rise || each.limits.max_fall;
  };
  return mse::tac_counts_discards(model) &&
         (is_shown(SEAMARK_PREVIOUS_TAC) || std::ranges::any_of(procedures, is_limited));
}

bool Reach::can_close() const {
  const auto is_limited = [&](const auto& each) {
    return each.limits.max_rise && differs("/events/limited", each.name);
  };
  return uses({"4010", "HDAAC", "hockey_stick", "SPslope"}) ||
         std::ranges::any_of(procedures, is_limited);
}

bool Reach::limits_effort_on_quotas_by_area() const {
  const auto has_changed = [&](const auto& each) {
    return !each.is_reference() &&
           (differs("/projection/effort", each.name) || differs("/metrics/", each.name));
  };
  const auto is_split = [](const om::FleetWorld& fleet) { return !fleet.tac_split.empty(); };
  if (!std::ranges::any_of(procedures, has_changed)) return false;
  const auto world = world_of(*this, 0);
  return std::ranges::any_of(world->fleets, is_split);
}

bool Reach::has_other_spr_with_fleets() const {
  const auto is_other_score = [&](const results::Metric& metric) {
    return metric.terms.front().quantity.series == "/projection/spr" && differs(metric.path());
  };
  return model.fleet_count() > 1 && (differs("/history/spr") || differs("/projection/spr") ||
                                     std::ranges::any_of(study.criteria.metrics, is_other_score));
}

bool Reach::had_ties() const {
  return std::ranges::any_of(procedures, [&](const auto& each) {
    return (differs("/metrics/", each.name) && !differs("/projection/ssb", each.name)) ||
           (differs("/metrics/PNOF", each.name) && each.is_reference());
  });
}

bool Reach::differs(std::string_view path, std::string_view procedure) const {
  return std::ranges::any_of(differences, [&](const auto& where) {
    return where.first.starts_with(path) && (procedure.empty() || where.second == procedure);
  });
}

bool Reach::uses(std::initializer_list<std::string_view> parts) const {
  return std::ranges::any_of(procedures, [&](const auto& each) {
    const std::string_view name = each.declared->name;
    return std::ranges::any_of(parts,
                               [&](std::string_view part) { return name.find(part) != name.npos; });
  });
}

}  // namespace seamark::jobs
