// Catch and effort by period, for a depletion estimate.
#pragma once

#include <string>
#include <vector>

#include "assess/depletion/depletion.hpp"
#include "input/assess/depletion/periods.hpp"
#include "input/tables/table.hpp"

namespace seamark::input {

struct SeasonHauls {
  std::string site;  ///< Empty unless the table has several.
  std::string name;  ///< Empty if the table has no column `season`.
  int year = 0;      ///< In which it starts.
  std::vector<assess::Haul> hauls;
};

/// Reads the columns `catch` and `effort`, parts the rows by site and season, and puts each part in
/// the order of its periods. Only the periods `first` to `last` are kept, counted from 1. A total,
/// or a row with neither catch nor effort, is passed over with a notice. Throws InputError.
[[nodiscard]] std::vector<SeasonHauls> read_hauls(const std::filesystem::path& path,
                                                  const TableChoices& choices, PeriodOrder order,
                                                  int first, int last, Problems& notices);

}  // namespace seamark::input
