#include "input/production_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "input/table.hpp"

namespace seamark::input {
namespace {

/// The column that was asked for, or named as the first word, or alone in holding any word.
std::size_t production_column(const Table& table, const std::string& asked,
                              const std::vector<std::string>& words,
                              std::vector<std::string>& notices) {
  if (!asked.empty()) return table.column(asked);
  const std::string& role = words.front();
  if (const auto exact = table.find(role)) return *exact;
  std::vector<std::string> candidates;
  for (const std::string& name : table.names()) {
    const auto is_held = [&](const std::string& word) {
      return folded_name(name).find(word) != std::string::npos;
    };
    if (std::any_of(words.begin(), words.end(), is_held)) candidates.push_back(name);
  }
  if (candidates.empty()) return table.column(role);
  if (candidates.size() > 1) {
    throw InputError({table.file()},
                     fmt::format("several columns could be the {0} ({1}); choose with --{0}-column",
                                 role, fmt::join(candidates, ", ")));
  }
  notices.push_back(fmt::format("Column {} is taken as the {}.", quoted_cell(candidates[0]), role));
  return table.column(candidates[0]);
}

}  // namespace

ProductionFile read_production_file(const std::filesystem::path& path,
                                    const ProductionColumns& columns) {
  constexpr double kNoLimit = std::numeric_limits<double>::infinity();
  const Table table(read_sheet(path));
  ProductionFile file;
  for (const Problem& notice : table.notices()) file.notices.push_back(to_string(notice));
  const std::size_t catches = production_column(table, columns.catches, {"catch"}, file.notices);
  const std::size_t index =
      production_column(table, columns.index, {"index", "cpue"}, file.notices);
  if (catches == index) {
    throw InputError({table.file()}, "the catch and the index cannot be the same column");
  }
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
