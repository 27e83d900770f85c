// Puts the rows of a depletion experiment in the order in which they were fished.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "input/tables/table.hpp"

namespace seamark::input {

enum class PeriodOrder {
  judged,  ///< The file's order stands unless the labels leave no doubt of another.
  file,
  labels
};

/// The column that the user chose for a role, as against one that merely has its name.
[[nodiscard]] std::optional<std::size_t> chosen_column(const Table& table, std::string_view role);

/// The column chosen as the `period`, or else those named for a time, such as year, week and pass,
/// from the longest time to the shortest.
[[nodiscard]] std::vector<std::size_t> period_columns(const Table& table);

/// Sorts one site's season by those columns, and notes a change of order, gaps and repeats. Throws
/// InputError if repeats leave the order unknown, or count a catch twice.
void order_periods(const Table& table, const std::vector<std::size_t>& columns, PeriodOrder order,
                   std::vector<const SheetRow*>& rows, Problems& notices);

}  // namespace seamark::input
