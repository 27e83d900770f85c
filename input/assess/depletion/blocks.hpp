// Finds an unused column that seems to part a depletion table into separate series.
#pragma once

#include <cstddef>
#include <vector>

#include "input/tables/table.hpp"

namespace seamark::input {

/// Whether the column's labels mark blocks of these rows, or rows that take turns, in which the
/// catch rate starts afresh. Unless `periods_run_on` through the rows, nothing shows that one block
/// follows another, and blocks alone are enough.
[[nodiscard]] bool parts_into_series(const Table& table, const std::vector<const SheetRow*>& rows,
                                     std::size_t column, bool periods_run_on);

}  // namespace seamark::input
