// The length bins of a data file.
#pragma once

#include <vector>

#include "input/data_file_rows.hpp"

namespace seamark::input {

/// The edges in CAL_bins, or else those that CAL_mids implies. Empty if neither gives any.
[[nodiscard]] std::vector<double> read_bin_edges(NamedRows& rows, Findings& findings);

}  // namespace seamark::input
