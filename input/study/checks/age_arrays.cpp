// Rules on the keys that arrays by age and year take the place of.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

#include "input/study/model/lookup.hpp"
#include "input/study/model/structured_forms.hpp"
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
  const auto lacks_weight = [&](const om::Fleet& fleet) {
    return fleet.pulse && !model.states(AgeArray::Wt_age_C, fleet.name);
  };
  if (given.is_set() && std::ranges::any_of(model.fleets, lacks_weight)) {
    findings.error(given.place,
                   "is at the start of the year, but a pulse is at mid-year; give Wt_age_C too");
  }
  const auto shifts_growth = [](const om::Regime& regime) {
    return regime.series == om::Series::Linfarray || regime.series == om::Series::Karray;
  };
  if (std::ranges::none_of(model.regimes, shifts_growth)) return;
  using enum om::AgeArray;
  constexpr std::array kOfSize{Len_age, Wt_age, Wt_age_C, Wt_age_L, Wt_age_survey, Fec_age};
  for (const auto& [which, array] : model.arrays) {
    if (std::ranges::count(kOfSize, which.first) == 0) continue;
    findings.error(array.place,
                   "cannot follow a regime in Linf or K; put the shift in the array instead");
  }
}

/// The first year in which the females' row passes a test, in any simulation.
std::optional<int> first_year_when(const om::Model& model, const om::GivenArray& array,
                                   const std::function<bool(const std::vector<double>&)>& test) {
  if (!array.is_set()) return std::nullopt;
  const om::AgeTable& table = *array.by_group.front();
  for (int year = 0; year < array.years(); ++year) {
    for (const std::vector<std::size_t>& sim : table.position) {
      if (test(table.rows[sim[year]])) return model.calendar_year(year);
    }
  }
  return std::nullopt;
}

void check_zeros(const om::Model& model, const om::GivenArray& array, Findings& findings) {
  const Place& place = array.place;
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

void check_weight_unit(const om::Model& model, const om::GivenArray& array, Findings& findings) {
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
        array.place,
        fmt::format("in {} is far from the weight at Linf, {:.3g}, that a and b give; are "
                    "they in the same unit?",
                    *year, grown));
  }
}

void check_recruit_shares(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::recruit_share_y);
  const auto is_off = [](const std::vector<double>& row) {
    return std::abs(std::accumulate(row.begin(), row.end(), 0.0) - 1.0) > kShareTolerance;
  };
  if (const auto year = first_year_when(model, given, is_off))
    findings.error(given.place, fmt::format("the shares of {} do not add up to 1", *year));
  if (given.is_set() && model.areas > 1 && !model.parameters[Key::recruit_share].stated &&
      !model.parameters[Key::Frac_area_1].stated) {
    findings.error(
        given.place,
        "needs stock.recruit_share too, which gives the shares in the unfished stock and at MSY");
  }
}

/// Numbers set the scale, and after the first year they leave nothing to solve for.
void check_given_numbers(const om::Model& model, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::N_age);
  if (!given.is_set()) return;
  const om::Parameters& stock = model.parameters;
  if (!stock[Key::R0].stated && !stock[Key::SSB0].stated)
    findings.error(given.place, "needs stock.R0 or stock.SSB0, on the same scale");
  for (const om::Fleet* fleet : effort_fleets(model)) {
    if (given.years() == 1 || fleet->parameters[Key::q].stated) continue;
    findings.error(
        given.place,
        "covers several years, so q cannot be solved for D; give each fleet's q or catch");
  }
  for (const om::Fleet& fleet : model.fleets) {
    if (fleet.parameters[Key::Finit].stated)
      findings.error(fleet.parameters[Key::Finit].place,
                     "and cpars.N_age both give the first year's numbers; keep one");
  }
  const auto has_no_recruits = [](const std::vector<double>& row) { return row.front() == 0.0; };
  if (const auto year = first_year_when(model, given, has_no_recruits); year && !given.by_area) {
    findings.error(given.place, fmt::format("has no fish of age 0 in {}. If your ages start at 1, "
                                            "give the next year's age 1, raised by its M",
                                            *year));
  }
  if (given.years() > 1 && given.years() < model.nyears) {
    findings.warn(given.place,
                  fmt::format("ends in {}, so the later historical years are simulated from there",
                              model.calendar_year(given.years() - 1)));
  }
}

void check_one_array(const om::Model& model, AgeArray which, const om::GivenArray& array,
                     Findings& findings) {
  using enum om::AgeArray;
  if (!array.is_set()) return;
  if (which <= Fec_age || which == Wt_age_C) check_zeros(model, array, findings);
  if (which == Wt_age || which == Wt_age_C || which == Wt_age_L)
    check_weight_unit(model, array, findings);
  const auto spawns_at_0 = [](const std::vector<double>& row) { return row.front() > 0.0; };
  if ((which == Mat_age || which == Fec_age) && first_year_when(model, array, spawns_at_0))
    findings.warn(array.place, "is above 0 at age 0, but recruits do not spawn, so 0 is used");
}

/// An array of selectivity or retention has no use for what varies a curve.
void check_given_gear(const om::Model& model, const om::Fleet& fleet, Findings& findings) {
  const om::GivenArray& given = model.array(AgeArray::V, fleet.name);
  for (const om::Declaration& key : om::declarations()) {
    const bool varies = key.topic == "Varying selectivity" || key.key == Key::sel_scale;
    if (given.is_set() && varies && fleet.parameters[key.key].stated)
      findings.warn(fleet.parameters[key.key].place, "does not change the values in cpars.V");
  }
  const auto selects = [&](const auto& table) {
    return std::ranges::any_of(table->rows,
                               [](const auto& row) { return std::ranges::max(row) > 0.0; });
  };
  if (given.is_set() && std::ranges::none_of(given.by_group, selects))
    findings.error(given.place,
                   "is 0 at every age and in every year, so the fleet catches nothing");
}

}  // namespace

void check_age_arrays(const om::Model& model, Findings& findings) {
  check_given_mortality(model, findings);
  check_given_weights(model, findings);
  check_recruit_shares(model, findings);
  check_given_numbers(model, findings);
  for (const auto& [which, array] : model.arrays)
    check_one_array(model, which.first, array, findings);
  for (const om::Fleet& fleet : model.fleets) check_given_gear(model, fleet, findings);
  check_lengths_exist(model, findings);
}

}  // namespace seamark::input
