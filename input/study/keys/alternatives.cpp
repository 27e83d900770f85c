#include "input/study/keys/alternatives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace seamark::input {
namespace {

struct KeyChoice {
  std::vector<om::Key> one;
  std::vector<om::Key> other;
  std::string_view advice;
};

const std::vector<KeyChoice>& key_choices() {
  using enum om::Key;
  static const std::vector<KeyChoice> choices{
      {{SSB0}, {R0}, "both set the scale of the stock"},
      {{age_mature}, {L50, L50_95}, "maturity is by age, or by length"},
      {{recruit_share},
       {Size_area_1, Frac_area_1, Prob_staying},
       "with recruit_share, describe the areas by area_size and movement"},
      {{movement}, {Prob_staying}, "both describe how fish move"},
      {{catches},
       {EffYears, EffLower, EffUpper, Esd, q, catch_share},
       "a fleet's history is driven by catch, or by effort"},
      {{M_age_lower, M_age_upper}, {M, Mexp}, "M is given by age, or by M and Mexp"},
      {{SelYears, L5Lower, L5Upper, LFSLower, LFSUpper, VmaxLower, VmaxUpper},
       {L5, LFS, Vmaxlen, SL50, SL95, dome_peak, dome_width},
       "with SelYears, the lists for the periods give the whole curve"},
      {{catch_share}, {q}, "q is solved for catch_share"},
      {{SL50, SL95, dome_weight, dome_peak, dome_width},
       {L5, LFS, Vmaxlen},
       "selectivity takes SL50 and SL95, with any dome_ keys, or else L5, LFS and Vmaxlen"},
  };
  return choices;
}

}  // namespace

bool are_rivals(om::Key one, om::Key other) {
  const auto holds = [](const std::vector<om::Key>& side, om::Key key) {
    return std::find(side.begin(), side.end(), key) != side.end();
  };
  return std::any_of(key_choices().begin(), key_choices().end(), [&](const KeyChoice& choice) {
    return (holds(choice.one, one) && holds(choice.other, other)) ||
           (holds(choice.one, other) && holds(choice.other, one));
  });
}

bool has_stated_rival(const om::Parameters& parameters, om::Key key) {
  const auto keys = om::declarations();
  return std::any_of(keys.begin(), keys.end(), [&](const om::Declaration& other) {
    return parameters[other.key].stated && are_rivals(key, other.key);
  });
}

void check_alternatives(const om::Parameters& parameters, Findings& findings) {
  const auto stated = [&](om::Key key) { return parameters[key].stated; };
  for (const KeyChoice& choice : key_choices()) {
    const auto one = std::find_if(choice.one.begin(), choice.one.end(), stated);
    const auto other = std::find_if(choice.other.begin(), choice.other.end(), stated);
    if (one == choice.one.end() || other == choice.other.end()) continue;
    findings.error(
        parameters[*one].place,
        fmt::format("cannot be given with {}: {}", parameters[*other].place.key, choice.advice));
  }
}

}  // namespace seamark::input
