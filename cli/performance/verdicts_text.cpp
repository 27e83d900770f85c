#include "cli/performance/verdicts_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "cli/console.hpp"
#include "cli/performance/performance_text.hpp"
#include "formats/table_text.hpp"

namespace seamark::cli {
namespace {

const Cell& cell_in(const Table& rows, std::size_t row, const std::string& column) {
  return rows.rows[row].at(std::ranges::find(rows.columns, column) - rows.columns.begin());
}

std::string verdicts_heading(const Table& rows, std::size_t row) {
  const auto text = [&](const char* column) { return cell_as_text(cell_in(rows, row, column)); };
  const auto has = [&](const char* level) {
    return !std::isnan(std::get<double>(cell_in(rows, row, level)));
  };
  std::string words = "Objective " + text("objective");
  if (rows.columns.front() == "model") words += " in model " + text("model");
  words += ": " + text("metric");
  if (has("at_least")) words += " at least " + text("at_least");
  if (has("at_least") && has("at_most")) words += " and";
  if (has("at_most")) words += " at most " + text("at_most");
  return words;
}

}  // namespace

std::string verdicts_text(const Table& rows) {
  const Table blank{{"mp", "value", "se", "low", "high", "met", "within_error", "withheld"}};
  using Part = std::pair<std::string, Table>;
  std::vector<Part> parts;
  for (std::size_t row = 0; row < rows.rows.size(); ++row) {
    const std::string title = verdicts_heading(rows, row);
    auto part = std::ranges::find(parts, title, &Part::first);
    if (part == parts.end()) part = parts.insert(part, {title, blank});
    std::vector<Cell>& cells = part->second.rows.emplace_back();
    for (const std::string& column : blank.columns)
      cells.emplace_back(cell_as_text(cell_in(rows, row, column)));
  }
  std::string text;
  for (auto& [title, table] : parts) {
    text += (text.empty() ? "" : "\n") + wrapped("", title) + in_panels(std::move(table));
  }
  return text;
}

}  // namespace seamark::cli
