// How the description of an operating model names parameters, units and values.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "report/kit/chart.hpp"
#include "report/model/portrait.hpp"

namespace seamark::report::describe {

/// A fleet's parameters, or for -1 the model's.
[[nodiscard]] const om::Parameters& parameters_of(const om::Model& model, int fleet);

/// A declared unit, with the study's own in place of "length" and "weight".
[[nodiscard]] std::string unit_in(const Subject& study, std::string_view declared);
/// A key's unit. Empty for a pure number.
[[nodiscard]] std::string unit_of(const Subject& study, om::Key key, int fleet);

/// Such as "female" or "area 2" if the groups are all of one, and otherwise each one's name.
[[nodiscard]] std::string groups_name(const om::Model& model, const std::vector<int>& groups);
/// Such as "area 2" or "male, area 2".
[[nodiscard]] std::string group_name(const om::Model& model, int group);
/// The name, then its fleet and group where the model has several.
[[nodiscard]] std::string qualified(const om::Model& model, std::string_view name, int fleet,
                                    int group = -1);
[[nodiscard]] std::string name_of(const om::Model& model, const DrawnValues& drawn);
[[nodiscard]] Axis axis_of(const Subject& study, const DrawnValues& drawn);

/// False for a key that the study left out because it chose another way to say the same thing.
[[nodiscard]] bool is_in_use(const om::Model& model, om::Key key, int fleet);

/// A value as it was specified, with a line for each sex, area or both where they differ.
[[nodiscard]] std::vector<std::string> specified_lines(const Subject& study, om::Key key,
                                                       int fleet);
/// A value as it was specified, such as "0.15 to 0.2 per year, uniform".
[[nodiscard]] std::string specified_value(const Subject& study, om::Key key, int fleet);

/// Such as "3 of 120 simulations (2.5%)".
[[nodiscard]] std::string share_of_simulations(double some, std::int64_t all);

/// The calendar years at these positions from the start of history.
[[nodiscard]] Values calendar_years(const om::Model& model, int first, int count);

}  // namespace seamark::report::describe
