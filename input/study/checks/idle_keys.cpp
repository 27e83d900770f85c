// Warnings for keys that are stated, but that other settings leave without effect.
#include <fmt/format.h>

#include "input/study/model/lookup.hpp"
#include "input/study/model/start_year.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;

void note_idle(const om::Parameters& parameters, std::initializer_list<Key> keys,
               std::string_view reason, Findings& findings) {
  for (const Key key : keys) {
    if (!parameters[key].stated) continue;
    findings.warn(parameters[key].place, fmt::format("has no effect, because {}", reason));
  }
}

void note_idle_gear_keys(const om::Parameters& fleet, Findings& findings) {
  const bool shifts = can_differ(fleet[Key::sel_shift_sd], 0.0);
  if (!can_differ(fleet[Key::dome_weight], 0.0)) {
    note_idle(fleet, {Key::dome_peak, Key::dome_width}, "dome_weight is 0", findings);
  }
  if (!shifts) note_idle(fleet, {Key::sel_shift_AC}, "sel_shift_sd is 0", findings);
  if (!can_differ(fleet[Key::sel_small_sd], 0.0)) {
    note_idle(fleet, {Key::sel_small_AC}, "sel_small_sd is 0", findings);
  }
  if (!has_small_multiplier(fleet)) {
    note_idle(fleet, {Key::sel_small_length, Key::sel_kink_length},
              "sel_small_sd is 0 and sel_small_median is 1", findings);
    if (!shifts && !can_differ(fleet[Key::sel_shift_mean], 0.0)) {
      note_idle(fleet, {Key::sel_vary_from}, "selectivity does not vary", findings);
    }
  }
  if (fleet[Key::SL50].stated && can_differ(fleet[Key::isRel], 0.0) &&
      !can_differ(fleet[Key::LFR], 0.0)) {
    note_idle(fleet, {Key::isRel}, "SL50 and SL95 are always lengths", findings);
  }
}

void note_late_start(const om::Parameter& from, const om::Model& model, Findings& findings) {
  if (!from.is_set()) return;
  const auto first = check_start_year(from.whole(), from.place, "nothing varies", model, findings);
  if (!first || from.whole() >= *first - model.ages) return;
  findings.warn(
      from.place,
      fmt::format("is a calendar year, and is long before the history starts in {}", *first));
}

}  // namespace

void caution_on_idle_keys(const Node& root, const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  if (model.areas == 1) {
    note_idle(stock, {Key::recruit_share_sd, Key::recruit_share_AC, Key::recruit_share_from},
              "there is only one area", findings);
  } else if (!can_differ(stock[Key::recruit_share_sd], 0.0)) {
    note_idle(stock, {Key::recruit_share_AC, Key::recruit_share_from}, "recruit_share_sd is 0",
              findings);
  }
  if (model.sexes == 1) note_idle(stock, {Key::female_share}, "there is only one sex", findings);
  if (model.states(om::AgeArray::recruit_share_y))
    note_idle(stock, {Key::recruit_share_sd}, "cpars has recruit_share_y", findings);
  if (model.states(om::AgeArray::mov))
    note_idle(stock, {Key::movement, Key::Prob_staying}, "cpars has mov", findings);
  if (const om::GivenSeries& given = stock[om::Series::Perr_y];
      !given.empty() && std::ssize(given.front()) == model.length(om::Span::ages_and_years)) {
    note_idle(stock, {Key::Perr_from, Key::Perr_corrected}, "cpars has Perr_y", findings);
    for (const Key key : {Key::recgrad, Key::Amplitude}) {
      if (can_differ(stock[key], 0.0) && !stock[Key::Perr_resample].is_set())
        note_idle(stock, {key}, "cpars has Perr_y", findings);
    }
  }
  note_late_start(stock[Key::Perr_from], model, findings);
  note_late_start(stock[Key::recruit_share_from], model, findings);
  for (const om::Fleet& fleet : model.fleets) {
    note_idle_gear_keys(fleet.parameters, findings);
    note_late_start(fleet.parameters[Key::sel_vary_from], model, findings);
  }
  if (model.fleet_count() == 1) {
    note_idle(model.fleets.front().parameters, {Key::tac_share, Key::observed, Key::MSY_mix},
              "there is only one fleet", findings);
  }
  for (int f = 0; f < model.fleet_count(); ++f) {
    const om::Parameters& fleet = model.fleets[f].parameters;
    if (f != model.observed_fleet() && fleet[Key::saturation].own_to_fleet)
      note_idle(fleet, {Key::saturation}, "another fleet's CPUE is observed", findings);
  }
  if (const Node* cap = root.find("max_harvest"); cap != nullptr && !model.has_pulse()) {
    findings.warn(cap->place, "has no effect, because no fleet has `pulse: true`");
  }
  for (const auto& [key, series] : {std::pair{Key::M, om::Series::Marray},
                                    {Key::Linf, om::Series::Linfarray},
                                    {Key::K, om::Series::Karray}}) {
    if (stock[key].by_group.size() < 2 || stock[series].empty()) continue;
    findings.warn(stock[key].place,
                  fmt::format("differs by sex or area, but cpars.{} gives each year one value "
                              "for all",
                              om::declaration(series).name));
  }
}

}  // namespace seamark::input
