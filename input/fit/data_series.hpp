// A data file's series, in the forms that a fit takes.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "assess/age_model/sca/preset.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::input::fit {

/// Log-scale sds from the stated CVs. Where none is stated it is 0.2, as procedures take it to be.
[[nodiscard]] inline age_model::Values stated_sds(const mse::ItemValues& series, double least) {
  age_model::Values cvs = series.cv;
  cvs.resize(series.rows, NAN);
  std::ranges::replace_if(
      cvs, [](double cv) { return std::isnan(cv); }, 0.2);
  return age_model::log_sds(cvs, least);
}

[[nodiscard]] inline std::vector<age_model::Values> rows_of(const mse::ItemValues& table) {
  std::vector<age_model::Values> rows;
  for (auto row = table.values.begin(); row != table.values.end(); row += table.columns)
    rows.emplace_back(row, row + table.columns);
  return rows;
}

}  // namespace seamark::input::fit
