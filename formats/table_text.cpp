#include "formats/table_text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "core/table.hpp"
#include "core/text.hpp"

namespace seamark {
namespace {

std::string json_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string cell_text(const Cell& cell, Format format) {
  if (const auto* text = std::get_if<std::string>(&cell)) {
    return format == Format::table ? printable(*text) : json_text(*text);
  }
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return std::to_string(*whole);
  const double number = std::get<double>(cell);
  if (format == Format::json && !std::isfinite(number)) return "null";
  if (std::isnan(number)) return "NA";
  if (format != Format::table) return fmt::format("{}", number);
  const bool is_large = std::abs(number) >= 1e5 && std::abs(number) < 1e15;
  return is_large ? fmt::format("{:.0f}", number) : fmt::format("{:.6g}", number);
}

std::vector<Cell> header_of(const Table& table) {
  return {table.columns.begin(), table.columns.end()};
}

std::string as_text(const Table& table) {
  std::vector<std::size_t> widths(table.columns.size());
  std::vector<bool> right(table.columns.size());
  std::vector<std::vector<std::string>> lines;
  const auto measure = [&](const std::vector<Cell>& row) {
    std::vector<std::string>& line = lines.emplace_back();
    for (std::size_t c = 0; c < row.size(); ++c) {
      line.push_back(cell_text(row[c], Format::table));
      widths.at(c) = std::max(widths.at(c), display_width(line.back()));
      if (c >= table.right_aligned_from || !std::holds_alternative<std::string>(row[c]))
        right[c] = true;
    }
  };
  measure(header_of(table));
  for (const std::vector<Cell>& row : table.rows) measure(row);

  std::string text;
  for (const std::vector<std::string>& line : lines) {
    for (std::size_t c = 0; c < line.size(); ++c) {
      const std::string padding(widths[c] - display_width(line[c]), ' ');
      text += (c == 0 ? "" : "  ") + (right[c] ? padding + line[c] : line[c] + padding);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string as_json(const Table& table) {
  std::string text = "[";
  for (const std::vector<Cell>& row : table.rows) {
    text += text.size() == 1 ? "\n  {" : ",\n  {";
    for (std::size_t c = 0; c < row.size(); ++c) {
      text += fmt::format("{}{}: {}", c == 0 ? "" : ", ", json_text(table.columns.at(c)),
                          cell_text(row[c], Format::json));
    }
    text += '}';
  }
  return text + "\n]\n";
}

}  // namespace

std::string cell_as_text(const Cell& cell) { return cell_text(cell, Format::table); }

std::string render(const Table& table, Format format) {
  if (format == Format::table) return as_text(table);
  return format == Format::csv ? as_csv(table) : as_json(table);
}

}  // namespace seamark
