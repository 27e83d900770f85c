// Which keys a model uses, where a study may say one thing in several ways.
#include <algorithm>

#include "report/model/words.hpp"

namespace seamark::report::describe {

bool is_in_use(const om::Model& model, om::Key key, int fleet) {
  using enum om::Key;
  const om::Parameters& own = parameters_of(model, fleet);
  const om::Declaration& declared = om::declaration(key);
  const auto among = [&](std::initializer_list<om::Key> keys) {
    return std::find(keys.begin(), keys.end(), key) != keys.end();
  };
  const auto is_stated = [&](om::Key other) { return own[other].stated; };
  if (is_stated(key) || !own[key].given.empty()) return true;

  if (declared.topic == "Growth" || among({Rmaxlen, LR5, LFR, CAL_bins, CAL_ESS, CAL_nsamp})) {
    if (!model.has_lengths()) return false;
  }
  if (declared.required && !own[key].is_set() && key != D &&
      declared.topic != "Historical effort" && !model.arrays.empty())
    return false;
  if (declared.topic == "Selectivity" && model.states(om::AgeArray::V, model.fleets[fleet].name))
    return own[L5].is_set();
  if (declared.topic == "Historical effort" || key == q) return !own[catches].is_set();
  if (declared.topic == "Selectivity") return !own[SL50].is_set();
  if (declared.topic == "Varying selectivity") {
    const bool shifts = is_stated(sel_shift_mean) || is_stated(sel_shift_sd);
    const bool scales = is_stated(sel_small_median) || is_stated(sel_small_sd);
    if (key == sel_vary_from) return shifts || scales;
    return among({sel_shift_mean, sel_shift_sd, sel_shift_AC}) ? shifts : scales;
  }
  if (among({dome_weight, sel_scale})) return own[SL50].is_set();
  if (among({Size_area_1, Frac_area_1, Prob_staying})) return !own[recruit_share].is_set();
  if (among({area_size, movement})) return own[recruit_share].is_set();
  if (among({recruit_share_AC, recruit_share_from})) return is_stated(recruit_share_sd);
  if (among({catch_share, tac_share})) return model.fleet_count() > 1;
  if (key == R0) return !own[SSB0].is_set();
  return own[key].is_set() || among({D, CAA_ESS, CAL_ESS, CAL_bins});
}

}  // namespace seamark::report::describe
