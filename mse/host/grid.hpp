// Lists of parameter values, as a grid of procedures.
#pragma once

#include <seamark/procedure.h>

#include <vector>

#include "mse/study.hpp"

namespace seamark::mse {

/// In one entry's grid of parameters, or of limits; and in a whole study.
inline constexpr std::size_t kMostProcedures = 10000;
inline constexpr std::size_t kMostProceduresInStudy = 30000;

/// The label of one point of a grid: "slope" with lambda = 2 gives "slope_lambda2".
[[nodiscard]] std::string grid_label(const std::string& name, const std::string& parameter,
                                     double value);

/// Why a study cannot have this many procedures, or "" if it can.
[[nodiscard]] std::string too_many_procedures(double in_entry, double in_study);

/// The number of entries that expand_grid() gives. It is a double, which cannot overflow.
[[nodiscard]] double grid_size(const ProcedureEntry& entry, const seamark_procedure& declared);

/// One entry for each combination of the lists given to parameters that take one number, with the
/// last varying fastest. An entry with no such list comes back alone.
[[nodiscard]] std::vector<ProcedureEntry> expand_grid(const ProcedureEntry& entry,
                                                      const seamark_procedure& declared);

}  // namespace seamark::mse
