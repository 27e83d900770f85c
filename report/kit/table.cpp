#include "report/kit/table.hpp"

#include <variant>

#include "core/table.hpp"

namespace seamark::report {
namespace {

Html cell_as_html(const Cell& cell, int digits) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return std::to_string(*whole);
  return number(std::get<double>(cell), digits);
}

}  // namespace

Html table_as_html(const Table& table, int digits) {
  std::vector<std::vector<Html>> rows;
  for (const std::vector<Cell>& cells : table.rows) {
    std::vector<Html>& row = rows.emplace_back();
    for (const Cell& cell : cells) row.push_back(cell_as_html(cell, digits));
  }
  return report::table({table.columns.begin(), table.columns.end()}, rows);
}

}  // namespace seamark::report
