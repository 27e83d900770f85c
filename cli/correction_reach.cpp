#include "cli/correction_reach.hpp"

#include <algorithm>

#include "input/lookup.hpp"
#include "mse/tac_basis.hpp"
#include "om/world.hpp"

namespace seamark::cli {
namespace {

template <class Item, class Test>
bool holds_for_any(const std::vector<Item>& items, const Test& test) {
  return std::any_of(items.begin(), items.end(), test);
}

}  // namespace

bool Reach::states(om::Key key) const {
  return model.parameters[key].stated || holds_for_any(model.fleets, [&](const om::Fleet& fleet) {
           return fleet.parameters[key].stated;
         });
}

bool Reach::has_areas_that_differ() const {
  return study.condition(static_cast<std::int64_t>(position) * study.nsim)->areas_differ;
}

bool Reach::has_equilibria_by_area() const {
  constexpr std::int64_t kMostTried = 2000;
  for (std::int64_t sim = 0; sim < std::min(study.nsim, kMostTried); ++sim) {
    const auto world = study.condition(static_cast<std::int64_t>(position) * study.nsim + sim);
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
         (holds_for_any(model.fleets, is_parted) ||
          (uses({"fixed"}) && differs("/projection/landings") && !differs("/history/")));
}

bool Reach::ends_with_a_closure() const {
  const auto world = study.condition(static_cast<std::int64_t>(position) * study.nsim);
  const auto fished = [](const om::FleetWorld& fleet) { return fleet.last_level > 0.0; };
  return (model.fleet_count() > 1 && !holds_for_any(world->fleets, fished)) ||
         holds_for_any(world->fleets, [&](const om::FleetWorld& fleet) {
           return !fleet.catch_split.empty() && !fished(fleet);
         });
}

bool Reach::has_changing_catchability() const {
  const om::Parameters& fleet = model.fleets[model.observed_fleet()].parameters;
  return input::can_differ(fleet[om::Key::qinc], 0.0) ||
         input::can_differ(fleet[om::Key::qcv], 0.0) || !fleet[om::Series::qvar].empty();
}

bool Reach::is_shown(seamark_item item) const {
  return holds_for_any(procedures,
                       [&](const auto& each) { return (each.items() & SEAMARK_BIT(item)) != 0; });
}

bool Reach::is_shown_biology() const {
  bool shown = is_shown(SEAMARK_FMSY_M) || is_shown(SEAMARK_M);
  for (int item = SEAMARK_LINF; item <= SEAMARK_LFS; ++item)
    shown = shown || is_shown(static_cast<seamark_item>(item));
  return shown;
}

bool Reach::binds_some_fleets() const {
  return holds_for_any(procedures, [&](const auto& each) {
    return each.limits.binds_only_some(model.fleet_count());
  });
}

bool Reach::starts_from_removals() const {
  const auto is_limited = [](const auto& each) {
    return each.limits.max_rise || each.limits.max_fall;
  };
  return mse::tac_counts_discards(model) &&
         (is_shown(SEAMARK_PREVIOUS_TAC) || holds_for_any(procedures, is_limited));
}

bool Reach::can_close() const {
  const auto is_limited = [&](const auto& each) {
    return each.limits.max_rise && differs("/events/limited", each.name);
  };
  return uses({"4010", "HDAAC", "hockey_stick", "SPslope"}) ||
         holds_for_any(procedures, is_limited);
}

bool Reach::had_ties() const {
  return holds_for_any(procedures, [&](const auto& each) {
    return (differs("/metrics/", each.name) && !differs("/projection/ssb", each.name)) ||
           (differs("/metrics/PNOF", each.name) && each.is_reference());
  });
}

bool Reach::differs(std::string_view path, std::string_view procedure) const {
  return std::any_of(differences.begin(), differences.end(), [&](const auto& where) {
    return where.first.starts_with(path) && (procedure.empty() || where.second == procedure);
  });
}

bool Reach::uses(std::initializer_list<std::string_view> parts) const {
  return holds_for_any(procedures, [&](const auto& each) {
    const std::string_view name = each.declared->name;
    return std::any_of(parts.begin(), parts.end(),
                       [&](std::string_view part) { return name.find(part) != name.npos; });
  });
}

}  // namespace seamark::cli
