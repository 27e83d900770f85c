// Finds a key's value in a model, and the range of values that it can take.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "om/model/model.hpp"

namespace seamark::input {

[[nodiscard]] inline bool is_of_fleet(om::Key key) {
  return om::declaration(key).section == om::Section::fleet;
}

[[nodiscard]] inline bool is_of_fleet(om::Series series) {
  return series == om::Series::Find || series == om::Series::qvar;
}

[[nodiscard]] inline bool is_common_to_fleets(om::Key key) {
  return key == om::Key::nyears || key == om::Key::CurrentYr;
}

/// Whether the key is a list, or rows, of shares of the areas.
[[nodiscard]] inline bool is_shares_of_areas(om::Key key) {
  return key == om::Key::recruit_share || key == om::Key::area_size || key == om::Key::movement ||
         key == om::Key::tac_split;
}

/// How many entries a key or a series has: one for each fleet, or one for the model.
template <typename Name>
[[nodiscard]] int copies_of(const om::Model& model, Name name) {
  return is_of_fleet(name) ? model.fleet_count() : 1;
}

/// That fleet's parameters for a fleet's key or series, and the model's for any other.
template <typename Model, typename Name>
[[nodiscard]] auto& holder(Model& model, Name name, int fleet) {
  return is_of_fleet(name) ? model.fleets[fleet].parameters : model.parameters;
}

template <typename Model, typename Name>
[[nodiscard]] auto& entry(Model& model, Name name, int fleet = 0) {
  return holder(model, name, fleet)[name];
}

/// Whether the stock, or this fleet if the array is a fleet's, was given the array.
[[nodiscard]] inline bool states(const om::Model& model, om::AgeArray array, int fleet = 0) {
  const bool of_fleet = om::declaration(array).owner == om::Owner::fleet;
  return model.states(array, of_fleet ? model.fleets[fleet].name : "");
}

/// Whether arrays give the weights, the spawners and every fleet's selectivity, and the study has
/// no growth curve.
[[nodiscard]] inline bool does_without_lengths(const om::Model& model) {
  using enum om::AgeArray;
  const om::Parameters& stock = model.parameters;
  const auto by_age = [&](const om::Fleet& fleet) { return model.states(V, fleet.name); };
  return !stock[om::Key::Linf].stated && !stock[om::Key::K].stated && !stock[om::Key::t0].stated &&
         model.states(Wt_age) && std::ranges::all_of(model.fleets, by_age) &&
         (model.states(Mat_age) || model.states(Fec_age) || stock[om::Key::age_mature].stated);
}

/// Whether it was written, but could not be read.
[[nodiscard]] inline bool is_faulty(const om::Parameter& parameter) {
  return parameter.stated && !parameter.is_set();
}

/// Whether it is one number, the same in every simulation and group.
[[nodiscard]] inline bool is_fixed(const om::Parameter& parameter) {
  return parameter.given.empty() && parameter.by_group.size() == 1 &&
         parameter.by_group.front().shape == om::Distribution::Shape::fixed;
}

/// Whether the calendar years of the history are known.
[[nodiscard]] inline bool is_dated(const om::Model& model) {
  return model.nyears > 0 && entry(model, om::Key::CurrentYr).is_set();
}

/// The fleets that state no catch history.
[[nodiscard]] inline std::vector<const om::Fleet*> effort_fleets(const om::Model& model) {
  std::vector<const om::Fleet*> fleets;
  for (const om::Fleet& fleet : model.fleets) {
    if (!fleet.parameters[om::Key::catches].stated) fleets.push_back(&fleet);
  }
  return fleets;
}

/// Such as "female", "area 2" or "male, area 1". Both are counted from 0.
[[nodiscard]] inline std::string part_name(std::optional<int> sex, std::optional<int> area) {
  std::string name = !sex ? "" : *sex == 0 ? "female" : "male";
  if (area) name += (sex ? ", area " : "area ") + std::to_string(*area + 1);
  return name;
}

struct Range {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void cover(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// The range of the key's distributions, apart from `cpars`. A normal reaches to its limits, or
/// to 4 sd from its mean on a side that has none.
[[nodiscard]] inline Range specified_range(const om::Parameter& parameter) {
  Range range;
  for (const om::Distribution& each : parameter.by_group) {
    range.cover(std::isfinite(each.low) ? each.low : each.mean - 4.0 * each.sd);
    range.cover(std::isfinite(each.high) ? each.high : each.mean + 4.0 * each.sd);
  }
  return range;
}

/// The range over all simulations. All but 1 in 30,000 draws of a normal lie within 4 sd on either
/// side, so it reaches no further. It covers one group if one is named, and otherwise all. An unset
/// key has an empty range, which no comparison of its ends picks out.
[[nodiscard]] inline Range reach(const om::Parameter& parameter, std::optional<int> group = {}) {
  Range range;
  for (const double value : parameter.given) range.cover(value);
  if (!parameter.given.empty()) return range;
  for (const om::Distribution& each : parameter.by_group) {
    if (group && parameter.by_group.size() > 1 && &each != &parameter.by_group[*group]) continue;
    const bool normal = each.shape == om::Distribution::Shape::normal;
    range.cover(normal ? std::max(each.low, each.mean - 4.0 * each.sd) : each.low);
    range.cover(normal ? std::min(each.high, each.mean + 4.0 * each.sd) : each.high);
  }
  return range;
}

/// Whether the key can be other than this value, in some simulation or group.
[[nodiscard]] inline bool can_differ(const om::Parameter& parameter, double value) {
  const Range range = reach(parameter);
  return range.low < value || range.high > value;
}

/// Whether a fleet's selectivity of small animals has a multiplier.
[[nodiscard]] inline bool has_small_multiplier(const om::Parameters& fleet) {
  return can_differ(fleet[om::Key::sel_small_sd], 0.0) ||
         can_differ(fleet[om::Key::sel_small_median], 1.0);
}

}  // namespace seamark::input
