// Lists of parameter values, as a grid of procedures.
#pragma once

#include <seamark/procedure.h>

#include <vector>

#include "mse/study.hpp"

namespace seamark::mse {

inline constexpr std::size_t kMostProcedures = 10000;

/// The label of one point of a grid: "slope" with lambda = 2 gives "slope_lambda2".
[[nodiscard]] std::string grid_label(const std::string& name, const std::string& parameter,
                                     double value);

/// One entry for each combination of the lists given to parameters that take one number, with the
/// last varying fastest. An entry with no such list comes back alone.
[[nodiscard]] std::vector<ProcedureEntry> expand_grid(const ProcedureEntry& entry,
                                                      const seamark_procedure& declared,
                                                      Problems& errors);

}  // namespace seamark::mse
