#include "input/assess/production_file.hpp"

#include <fmt/format.h>

#include <limits>

#include "input/tables/table.hpp"

namespace seamark::input {

ProductionFile read_production_file(const std::filesystem::path& path,
                                    const TableChoices& choices) {
  constexpr double kNoLimit = std::numeric_limits<double>::infinity();
  Problems notices;
  const Table table = read_table(path, choices, {"year", "catch", "index"}, notices);
  const std::size_t catches = table.column("catch");
  const std::size_t index = table.column("index");
  table.check_one_series(notices);
  ProductionFile file;
  for (const Problem& notice : notices) file.notices.push_back(to_string(notice));
  for (const auto& [year, row] : table.rows_by_year()) {
    if (!file.years.empty() && year != file.years.back() + 1) {
      throw InputError({table.file(), row->line},
                       fmt::format("the year {} is missing; every year needs a catch, though its "
                                   "index may be empty",
                                   file.years.back() + 1));
    }
    file.years.push_back(year);
    file.catches.push_back(table.number(*row, catches, {0.0, kNoLimit}));
    file.index.push_back(table.number_if_any(*row, index, {0.0, kNoLimit, true})
                             .value_or(std::numeric_limits<double>::quiet_NaN()));
  }
  return file;
}

}  // namespace seamark::input
