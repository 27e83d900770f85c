// A survey as its user specified it.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/errors.hpp"
#include "om/model/distribution.hpp"

namespace seamark::om {

struct Survey {
  /// The part of the stock that it sees, numbered as in MSEtool's AddIndType.
  enum class Of { total = 1, spawning, vulnerable };

  std::string name;
  Of of = Of::total;
  bool in_numbers = false;  ///< Otherwise by weight.
  double timing = 0.0;      ///< The share of the year that has passed.
  bool all_year = false;    ///< It sees the year's mean numbers, and `timing` is 0.5.
  /// One value for each age from 0. Empty if the keys of a curve at length give it.
  std::vector<double> selectivity;
  /// sd, AC and beta, and the keys of a curve at length if it has one.
  std::map<std::string, Distribution> drawn;
  std::vector<int> areas;  ///< Counted from 0.
  std::vector<bool> made;  ///< Whether it is made in each year of history and the projection.
  /// The full name and the reason of each key that is marked as a stand-in.
  std::vector<std::pair<std::string, std::string>> stand_ins;
  Place place;
};

}  // namespace seamark::om
