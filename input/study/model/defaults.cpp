// What becomes of omitted keys: a default, an error, or nothing where another key does their job.
#include <fmt/format.h>

#include "input/study/keys/alternatives.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/parameter_forms.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/study/sections.hpp"
#include "om/recruitment.hpp"

namespace seamark::input {
namespace {

using om::Key;

bool is_of_two_areas(Key key) {
  return key == Key::Size_area_1 || key == Key::Frac_area_1 || key == Key::Prob_staying;
}

/// Whether an array does an omitted key's job. A curve of which one key is stated needs the others.
bool has_array_instead(const om::Model& model, Key key, int fleet) {
  using enum om::Key;
  using enum om::AgeArray;
  const auto lacks = [&](Key one, Key other) {
    return (key == one || key == other) && !entry(model, one, fleet).stated &&
           !entry(model, other, fleet).stated;
  };
  if (key == M) return model.states(M_ageArray);
  if (key == Linf || key == K || key == t0) return does_without_lengths(model);
  if (lacks(a, b)) return model.states(Wt_age);
  if (lacks(L50, L50_95)) return model.states(Mat_age) || model.states(Fec_age);
  if (key == Prob_staying) return model.states(mov);
  return lacks(L5, LFS) && states(model, V, fleet);
}

/// Whether something else in the study does an omitted key's job, so that it stays unset.
bool has_substitute(const om::Model& model, const om::Parameters& parameters, Key key) {
  // A curve without a bell keeps its weight of 0.
  if (key != Key::dome_weight && has_stated_rival(parameters, key)) return true;
  if (is_of_two_areas(key)) return model.areas != 2;
  if (const om::Parameter& curve = parameters[Key::SRrel]; key == Key::h && curve.is_set())
    return !om::curve_uses(static_cast<om::RecruitCurve>(curve.whole()), key);
  const bool effort = key == Key::EffYears || key == Key::EffLower || key == Key::EffUpper;
  if (effort) return !parameters[om::Series::Find].empty();
  // With catch histories alone, check_structure() asks for one of R0 and D.
  const std::vector<const om::Fleet*> fleets = effort_fleets(model);
  if (key == Key::R0) return fleets.empty();
  const auto has_q = [](const om::Fleet* fleet) { return fleet->parameters[Key::q].stated; };
  return key == Key::D && (fleets.empty() || std::any_of(fleets.begin(), fleets.end(), has_q));
}

void complete_key(const om::Declaration& key, int fleet, om::Model& model, Findings& findings) {
  om::Parameters& parameters = holder(model, key.key, fleet);
  om::Parameter& parameter = parameters[key.key];
  if (parameter.stated || has_substitute(model, parameters, key.key) ||
      has_array_instead(model, key.key, fleet))
    return;
  if (key.fallback) {
    parameter.by_group = {fixed_at(*key.fallback)};
  } else if (key.required) {
    findings.error(parameter.place, fmt::format("is missing. {}", key.meaning));
  }
}

/// With one area there is nothing to share out, and the engine expects these keys to be unset.
void drop_keys_of_areas(om::Model& model, Findings& findings) {
  for (const om::Declaration& key : om::declarations()) {
    if (!is_of_two_areas(key.key) && !is_shares_of_areas(key.key)) continue;
    for (int fleet = 0; fleet < copies_of(model, key.key); ++fleet) {
      om::Parameter& parameter = entry(model, key.key, fleet);
      if (!parameter.is_set()) continue;
      findings.warn(parameter.place, "has no effect, because there is only one area");
      parameter = {.place = parameter.place};
    }
  }
}

/// If every fleet has a fixed tac_share and they nearly add up to 1, makes them do so.
void scale_tac_shares(om::Model& model) {
  double sum = 0.0;
  for (const om::Fleet& fleet : model.fleets) {
    const om::Parameter& share = fleet.parameters[Key::tac_share];
    if (!is_fixed(share)) return;
    sum += share.by_group.front().low;
  }
  if (std::abs(sum - 1.0) > kShareTolerance) return;
  for (om::Fleet& fleet : model.fleets) {
    om::Distribution& share = fleet.parameters[Key::tac_share].by_group.front();
    share = fixed_at(share.low / sum);
  }
}

}  // namespace

void complete_model(om::Model& model, Findings& findings) {
  Findings found;
  if (model.areas == 1) drop_keys_of_areas(model, found);
  for (const om::Declaration& key : om::declarations()) {
    for (int fleet = 0; fleet < copies_of(model, key.key); ++fleet) {
      complete_key(key, fleet, model, found);
    }
  }
  scale_tac_shares(model);
  findings.add_distinct(found);
}

}  // namespace seamark::input
