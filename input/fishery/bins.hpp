// The length bins of a data file.
#pragma once

#include <optional>
#include <vector>

#include "input/fishery/rows.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::input {

/// The edges in CAL_bins, or else those that CAL_mids implies. Empty if neither gives any.
[[nodiscard]] std::vector<double> read_bin_edges(NamedRows& rows, Findings& findings);

struct SampledAges {
  std::size_t first = 0;
  std::optional<std::size_t> plus_group = {};  ///< The last age, if it is written as "12+" is.
};

/// The ages in the rows of CAA. The first is that of a row `Age`; or else 1 if they have
/// as many values as the maximum age, as DLMtool's older files do; or else 0.
[[nodiscard]] SampledAges sampled_ages(const std::map<int, const SheetRow*>& compositions,
                                       const mse::ItemValues& maximum_age, NamedRows& rows,
                                       Findings& findings);

}  // namespace seamark::input
