// Rules on which keys go together: areas, gears, the scale of the stock and the fleets' shares.
#include <fmt/format.h>

#include "input/study/keys/alternatives.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;

void require_key(const om::Parameter& parameter, std::string_view reason, Findings& findings) {
  if (!parameter.stated) findings.error(parameter.place, fmt::format("is missing; {}", reason));
}

void check_areas(const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  if (model.areas > 2) {
    require_key(stock[Key::recruit_share],
                "with more than 2 areas, give each area's share of the recruits", findings);
  } else if (stock[Key::area_size].is_set() && !stock[Key::recruit_share].stated) {
    findings.error(stock[Key::area_size].place,
                   "goes with recruit_share; without that, give Size_area_1");
  }
}

void check_gear(const om::Model& model, const om::Parameters& fleet, Findings& findings) {
  if (has_stated_rival(fleet, Key::L5) && !has_stated_rival(fleet, Key::SL50)) {
    for (const Key key : {Key::SL50, Key::SL95}) {
      require_key(fleet[key], "logistic selectivity needs SL50 and SL95", findings);
    }
    if (can_differ(fleet[Key::dome_weight], 0.0)) {
      for (const Key key : {Key::dome_peak, Key::dome_width}) {
        require_key(fleet[key], "it is needed where dome_weight is above 0", findings);
      }
    }
  }
  if (has_small_multiplier(fleet)) {
    for (const Key key : {Key::sel_small_length, Key::sel_kink_length}) {
      require_key(fleet[key], "it is needed with sel_small_sd or sel_small_median", findings);
    }
  }
  if (can_differ(fleet[Key::isRel], 0.0) && model.parameters[Key::age_mature].stated) {
    findings.error(fleet[Key::isRel].place, "needs L50, but maturity is given by age_mature");
  }
}

bool is_shut(const om::Fleet& fleet, int area, int calendar_year) {
  bool shut = area == 0 && can_differ(fleet.parameters[Key::MPA], 0.0);
  for (const om::Closure& closure : fleet.closures) {
    if (closure.area == area && closure.from <= calendar_year) shut = closure.open == 0.0;
  }
  return shut;
}

void check_catch_is_in_open_areas(const om::Model& model, const om::Fleet& fleet,
                                  Findings& findings) {
  const om::Parameter& catches = fleet.parameters[Key::catches];
  if (!catches.is_set()) return;
  const int columns = static_cast<int>(catches.list.size()) / model.nyears;
  for (int i = 0; i < std::ssize(catches.list); ++i) {
    const int year = model.calendar_year(i / columns);
    bool shut = catches.list[i] > 0.0;
    for (int area = 0; area < model.areas; ++area) {
      if (columns == 1 || area == i % columns) shut = shut && is_shut(fleet, area, year);
    }
    if (!shut) continue;
    findings.error(
        catches.place,
        fmt::format("has a catch of {:.6g} in {}, when {} is closed to this fleet", catches.list[i],
                    year, columns == 1 ? "every area" : part_name({}, i % columns)));
    return;
  }
}

/// With catch histories alone, the scale gives the depletion, or the depletion the scale.
void check_scale_from_catch(const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  const om::Parameter& depletion = stock[Key::D];
  const om::Parameter& scale = stock[stock[Key::SSB0].stated ? Key::SSB0 : Key::R0];
  const auto is_idle = [](const om::Fleet& fleet) {
    const std::vector<double>& list = fleet.parameters[Key::catches].list;
    return !list.empty() && *std::max_element(list.begin(), list.end()) == 0.0;
  };
  if (!scale.stated) {
    require_key(depletion, "with a catch history, give D to have R0 solved, or else R0 or SSB0",
                findings);
  }
  if (depletion.stated && scale.stated) {
    findings.error(
        depletion.place,
        fmt::format(
            "cannot be given with {}: with a catch history, either one determines the other",
            scale.place.key));
  } else if (depletion.stated && std::all_of(model.fleets.begin(), model.fleets.end(), is_idle)) {
    findings.error(depletion.place,
                   "cannot set the scale, because every catch is 0; give R0 or "
                   "SSB0 in its place");
  }
}

/// The fleets that state a key, and the most that its values can add up to.
struct StatedShares {
  std::vector<const om::Parameter*> stated;
  double most = 0.0;
  bool readable = true;
};

StatedShares stated_shares(const om::Model& model, Key key) {
  StatedShares shares;
  for (const om::Fleet& fleet : model.fleets) {
    const om::Parameter& share = fleet.parameters[key];
    if (!share.stated) continue;
    shares.stated.push_back(&share);
    shares.readable = shares.readable && share.is_set();
    shares.most += share.given.empty() ? specified_range(share).high : reach(share).high;
  }
  return shares;
}

void check_effort_fleets(const om::Model& model, Findings& findings) {
  const std::vector<const om::Fleet*> fleets = effort_fleets(model);
  const StatedShares shares = stated_shares(model, Key::catch_share);
  const auto has_q = [](const om::Fleet* fleet) { return fleet->parameters[Key::q].stated; };
  if (std::any_of(fleets.begin(), fleets.end(), has_q)) {
    for (const om::Fleet* fleet : fleets) {
      require_key(fleet->parameters[Key::q], "give q for all the fleets driven by effort, or none",
                  findings);
    }
  } else if (shares.stated.size() + 1 < fleets.size()) {
    const auto lacks = [](const om::Fleet* f) { return !f->parameters[Key::catch_share].stated; };
    require_key(
        (*std::find_if(fleets.rbegin(), fleets.rend(), lacks))->parameters[Key::catch_share],
        "give it for all but one of the fleets driven by effort, or give q for all", findings);
  } else if (shares.stated.size() == fleets.size()) {
    findings.error(shares.stated.back()->place,
                   fleets.size() == 1
                       ? "needs two or more fleets that are driven by effort"
                       : "is given for every fleet driven by effort; leave one to take the rest");
  } else if (shares.readable && shares.most >= 1.0 - 1e-12) {
    findings.error(shares.stated.back()->place,
                   fmt::format("the fleets' catch shares can add up to {:.6g}, but must stay "
                               "below 1 to leave the last fleet a share",
                               shares.most));
  }
}

void check_tac_shares(const om::Model& model, Findings& findings) {
  const StatedShares shares = stated_shares(model, Key::tac_share);
  if (shares.stated.empty() || !shares.readable) return;
  const Place& place = shares.stated.back()->place;
  if (shares.stated.size() < model.fleets.size()) {
    if (shares.most <= 1.0 + 1e-12) return;
    findings.error(place, fmt::format("the fleets' shares of the TAC can add up to {:.6g}, which "
                                      "is above 1",
                                      shares.most));
    return;
  }
  for (const om::Parameter* share : shares.stated) {
    if (is_fixed(*share)) continue;
    findings.error(share->place,
                   "must be one fixed number when every fleet has a tac_share; "
                   "leave one fleet to take the rest");
    return;
  }
  if (std::abs(shares.most - 1.0) > kShareTolerance) {
    findings.error(
        place, fmt::format("the fleets' shares of the TAC add up to {:.6g}, not 1", shares.most));
  }
}

void check_msy_mix(const om::Model& model, Findings& findings) {
  const StatedShares shares = stated_shares(model, Key::MSY_mix);
  if (shares.stated.empty()) return;
  for (const om::Fleet& fleet : model.fleets)
    require_key(fleet.parameters[Key::MSY_mix], "give it for all the fleets, or none", findings);
  if (shares.readable && shares.most == 0.0)
    findings.error(shares.stated.back()->place, "must be above 0 for some fleet");
}

void check_one_is_observed(const om::Model& model, Findings& findings) {
  for (int f = model.observed_fleet() + 1; f < model.fleet_count(); ++f) {
    if (!model.fleets[f].says_observed()) continue;
    findings.error(model.fleets[f].parameters[Key::observed].place,
                   "is true for more than one fleet, but procedures see the CPUE of only one");
    return;
  }
}

}  // namespace

void check_structure(const om::Model& model, Findings& findings) {
  om::Parameters stock = model.parameters;
  // An assessment's SSB0 need not be what its R0 gives with the first years' schedules.
  if (!model.arrays.empty() && stock[Key::R0].stated) stock[Key::SSB0].stated = false;
  check_alternatives(stock, findings);
  check_areas(model, findings);
  for (const om::Fleet& fleet : model.fleets) {
    check_alternatives(fleet.parameters, findings);
    check_gear(model, fleet.parameters, findings);
    check_catch_is_in_open_areas(model, fleet, findings);
  }
  if (effort_fleets(model).empty()) {
    check_scale_from_catch(model, findings);
  } else {
    check_effort_fleets(model, findings);
  }
  check_tac_shares(model, findings);
  check_msy_mix(model, findings);
  check_one_is_observed(model, findings);
}

}  // namespace seamark::input
