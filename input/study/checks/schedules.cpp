// Rules for mortality by age, recruitment cycles and periods of selectivity.
#include <fmt/format.h>

#include <cmath>
#include <initializer_list>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::Key;

/// Keys that mean nothing apart. Says whether they are all set.
bool check_together(const om::Parameters& parameters, std::initializer_list<Key> keys,
                    Findings& findings) {
  const auto* const stated =
      std::find_if(keys.begin(), keys.end(), [&](Key key) { return parameters[key].stated; });
  if (stated == keys.end()) return false;
  for (const Key key : keys) {
    if (parameters[key].stated) continue;
    findings.error(parameters[key].place,
                   fmt::format("is missing; it goes with {}", om::declaration(*stated).name));
  }
  return std::all_of(keys.begin(), keys.end(), [&](Key key) { return parameters[key].is_set(); });
}

bool check_list_length(const om::Parameter& list, std::size_t length, std::string_view each,
                       Findings& findings) {
  if (list.list.size() == length) return true;
  findings.error(list.place, fmt::format("has {} values, but needs {}: one for {}",
                                         list.list.size(), length, each));
  return false;
}

void check_not_above(const om::Parameters& parameters, Key lower, Key upper, Findings& findings) {
  const std::vector<double>& low = parameters[lower].list;
  const std::vector<double>& high = parameters[upper].list;
  for (std::size_t i = 0; i < std::min(low.size(), high.size()); ++i) {
    if (low[i] <= high[i]) continue;
    findings.error(parameters[lower].place,
                   fmt::format("value {} is {}, which is above {}'s {}", i + 1, low[i],
                               om::declaration(upper).name, high[i]));
    return;
  }
}

void check_periods(const om::Model& model, const om::Parameters& fleet, Findings& findings) {
  using enum om::Key;
  if (!check_together(fleet, {SelYears, L5Lower, L5Upper, LFSLower, LFSUpper, VmaxLower, VmaxUpper},
                      findings))
    return;
  const std::vector<double>& years = fleet[SelYears].list;
  for (const Key key : {L5Lower, L5Upper, LFSLower, LFSUpper, VmaxLower, VmaxUpper}) {
    check_list_length(fleet[key], years.size(), "each of SelYears", findings);
  }
  check_not_above(fleet, L5Lower, L5Upper, findings);
  check_not_above(fleet, LFSLower, LFSUpper, findings);
  check_not_above(fleet, VmaxLower, VmaxUpper, findings);
  check_not_above(fleet, L5Lower, LFSUpper, findings);
  for (std::size_t i = 0; i < years.size(); ++i) {
    if (years[i] == std::floor(years[i]) && (i == 0 || years[i] > years[i - 1])) continue;
    findings.error(fleet[SelYears].place,
                   fmt::format("must be whole years in increasing order, but has {}", years[i]));
    return;
  }
  if (model.nyears > 0 && years[1] <= model.calendar_year(0)) {
    findings.error(
        fleet[SelYears].place,
        fmt::format("are calendar years, and the first period ends before the history starts in {}",
                    model.calendar_year(0)));
  }
}

}  // namespace

void check_schedules(const om::Model& model, Findings& findings) {
  const om::Parameters& stock = model.parameters;
  check_recruitment(model, findings);
  check_age_arrays(model, findings);
  check_together(stock, {Key::Period, Key::Amplitude}, findings);
  if (check_together(stock, {Key::M_age_lower, Key::M_age_upper}, findings) && model.ages > 0) {
    for (const Key key : {Key::M_age_lower, Key::M_age_upper}) {
      check_list_length(stock[key], model.ages, "each age from 0 to maxage", findings);
    }
    check_not_above(stock, Key::M_age_lower, Key::M_age_upper, findings);
  }
  for (const om::Fleet& fleet : model.fleets) check_periods(model, fleet.parameters, findings);
}

}  // namespace seamark::input
