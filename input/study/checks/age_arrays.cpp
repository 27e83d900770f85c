// Rules on the keys that arrays by age and year take the place of.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "input/study/model/lookup.hpp"
#include "input/study/sections.hpp"

namespace seamark::input {
namespace {

using om::AgeArray;
using om::Key;

void check_given_mortality(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::M_ageArray);
  if (!given.is_set()) return;
  if (!model.parameters[om::Series::Marray].empty())
    findings.error(given.place, "and cpars.Marray both give each year's M; keep one");
  if (const om::Parameter& m = model.parameters[Key::M]; m.by_group.size() > 1 || !m.given.empty())
    findings.warn(m.place, "has no effect, because cpars has M_ageArray");
  for (const Key key : {Key::Msd, Key::Mgrad, Key::Mexp}) {
    if (can_differ(model.parameters[key], 0.0))
      findings.warn(model.parameters[key].place, "has no effect, because cpars has M_ageArray");
  }
}

void check_given_weights(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::Wt_age);
  if (given.is_set() && model.has_pulse() && !model.array(AgeArray::Wt_age_C).is_set()) {
    findings.error(given.place,
                   "is at the start of the year, but a pulse is at mid-year; give Wt_age_C too");
  }
  const auto shifts_growth = [](const om::Regime& regime) {
    return regime.series == om::Series::Linfarray || regime.series == om::Series::Karray;
  };
  if (std::ranges::none_of(model.regimes, shifts_growth)) return;
  for (const AgeArray array : {AgeArray::Wt_age, AgeArray::Wt_age_C, AgeArray::Fec_age}) {
    if (!model.array(array).is_set()) continue;
    findings.error(model.array(array).place,
                   "cannot follow a regime in Linf or K; put the shift in the array instead");
  }
}

/// The first year in which the females' row passes a test, in any simulation.
std::optional<int> first_year_when(const om::Model& model, AgeArray array,
                                   const std::function<bool(const std::vector<double>&)>& test) {
  if (!model.array(array).is_set()) return std::nullopt;
  const om::AgeTable& table = *model.array(array).by_sex.front();
  for (int year = 0; year < model.years(); ++year) {
    for (const std::vector<std::size_t>& sim : table.position) {
      if (test(table.rows[sim[year]])) return model.calendar_year(year);
    }
  }
  return std::nullopt;
}

void check_zeros(const om::Model& model, AgeArray array, Findings& findings) {
  const Place& place = model.array(array).place;
  const auto is_empty = [](const std::vector<double>& row) {
    return *std::max_element(row.begin() + 1, row.end()) == 0.0;
  };
  const auto falls_to_0 = [](const std::vector<double>& row) {
    const auto falls = [](double younger, double older) { return younger > 0.0 && older == 0.0; };
    return std::ranges::adjacent_find(row, falls) != row.end();
  };
  if (const auto empty = first_year_when(model, array, is_empty)) {
    findings.error(place, fmt::format("is 0 at every age from 1 in {}", *empty));
  } else if (const auto gap = first_year_when(model, array, falls_to_0)) {
    findings.warn(place, fmt::format("falls to 0 at an older age in {}, and that is taken as its "
                                     "value, not as a missing one",
                                     *gap));
  }
}

void check_weight_unit(const om::Model& model, AgeArray array, Findings& findings) {
  constexpr double kFarApart = 30.0;
  const om::Parameters& stock = model.parameters;
  if (!stock[Key::a].is_set() || !stock[Key::b].is_set() || !stock[Key::Linf].is_set()) return;
  const double grown =
      reach(stock[Key::a]).low * std::pow(reach(stock[Key::Linf]).low, reach(stock[Key::b]).low);
  const auto is_far = [&](const std::vector<double>& row) {
    const double ratio = std::ranges::max(row) / grown;
    return grown > 0.0 && ratio > 0.0 && std::abs(std::log(ratio)) > std::log(kFarApart);
  };
  if (const auto year = first_year_when(model, array, is_far)) {
    findings.warn(
        model.array(array).place,
        fmt::format("in {} is far from the weight at Linf, {:.3g}, that a and b give; are "
                    "they in the same unit?",
                    *year, grown));
  }
}

}  // namespace

void check_age_arrays(const om::Model& model, Findings& findings) {
  check_given_mortality(model, findings);
  check_given_weights(model, findings);
  for (const om::ArrayDeclaration& each : om::kAgeArrays) check_zeros(model, each.array, findings);
  for (const AgeArray array : {AgeArray::Wt_age, AgeArray::Wt_age_C})
    check_weight_unit(model, array, findings);
  for (const AgeArray array : {AgeArray::Mat_age, AgeArray::Fec_age}) {
    const om::GivenArray& given = model.array(array);
    const auto spawns_at_0 = [](const std::vector<double>& row) { return row.front() > 0.0; };
    if (given.is_set() && std::ranges::any_of(given.by_sex.front()->rows, spawns_at_0))
      findings.warn(given.place, "is above 0 at age 0, but recruits do not spawn, so 0 is used");
  }
}

}  // namespace seamark::input
