// Fishing seasons, written as 2011-12, and a table of their mean weights.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "input/tables/choices.hpp"
#include "om/model/parameters.hpp"

namespace seamark::input {

inline constexpr om::Bounds kReserveShare{0.0, 1.0, false, true};

/// The year in which a season starts. Throws InputError unless it is as 2011-12, 2011-2012 or 2011.
[[nodiscard]] int season_start(std::string_view text, const Place& place);

struct SeasonWeight {
  std::string name;  ///< As written.
  int start = 0;
  std::optional<double> mean_weight;
  std::optional<double> mpa;
  Place place;  ///< Of the weight.
};

/// Reads the columns season, mean_weight and, if it is there, mpa. The result is in order of time,
/// and its weights are in `weight_unit` if the table states another.
[[nodiscard]] std::vector<SeasonWeight> read_season_weights(const std::string& path,
                                                            const TableChoices& choices,
                                                            const std::string& weight_unit,
                                                            Problems& warnings);

}  // namespace seamark::input
