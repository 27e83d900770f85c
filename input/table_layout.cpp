#include "input/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace seamark::input {
namespace {

constexpr auto kTellingColumns =
    std::to_array<std::string_view>({"year", "season", "length", "catch", "effort"});
constexpr auto kSummaryRows =
    std::to_array<std::string_view>({"total", "totals", "grand total", "sum", "mean", "average"});

std::ptrdiff_t filled_cells(const SheetRow& row) {
  return std::ssize(row.cells) - std::count(row.cells.begin(), row.cells.end(), "");
}

std::ptrdiff_t numeric_cells(const SheetRow& row) {
  return std::count_if(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return !std::isnan(cell_year(cell).value_or(NAN));
  });
}

const std::string& first_filled(const SheetRow& row) {
  return *std::find_if(row.cells.begin(), row.cells.end(),
                       [](const std::string& cell) { return !cell.empty(); });
}

bool is_among(std::string_view cell, const auto& names) {
  return std::find(names.begin(), names.end(), folded_name(cell)) != names.end();
}

/// Of the rows above the first values, the last with a telling name, or else the widest.
std::size_t header_position(const std::vector<SheetRow>& rows) {
  std::optional<std::size_t> telling;
  std::size_t widest = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const SheetRow& row = rows[i];
    if (filled_cells(row) > 1 &&
        std::any_of(row.cells.begin(), row.cells.end(),
                    [](const std::string& cell) { return is_among(cell, kTellingColumns); })) {
      telling = i;
    } else if (numeric_cells(row) > 1) {
      break;
    }
    if (filled_cells(row) > filled_cells(rows[widest])) widest = i;
  }
  return telling.value_or(widest);
}

/// Whether a row at the foot is a remark or a sum. A mistyped row of values is neither.
bool is_footnote(const SheetRow& row) {
  const std::string& first = first_filled(row);
  if (first.front() >= '0' && first.front() <= '9') return false;
  const std::string label = first.substr(0, first.find(':'));
  return numeric_cells(row) == 0 || is_among(label, kSummaryRows) || first.starts_with("# ") ||
         folded_name(label) == "source" || folded_name(label).starts_with("note");
}

void pass_over(Sheet& sheet, std::size_t from, std::size_t to, std::string_view where) {
  if (from == to) return;
  const SheetRow& first = sheet.rows[from];
  sheet.notices.push_back({{sheet.file, first.line},
                           fmt::format("passed over {} {} the table, from {}",
                                       to - from == 1 ? "1 row" : fmt::format("{} rows", to - from),
                                       where, quoted_cell(first_filled(first)))});
  sheet.rows.erase(sheet.rows.begin() + static_cast<std::ptrdiff_t>(from),
                   sheet.rows.begin() + static_cast<std::ptrdiff_t>(to));
}

/// R and pandas write each row's number in a first column without a name.
bool starts_with_row_numbers(const std::vector<SheetRow>& rows) {
  if (rows.size() < 2 || !rows[0].cell(0).empty()) return false;
  const std::size_t offset = rows[1].cell(0) == "0" ? 1 : 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].cell(0) != std::to_string(i - offset)) return false;
  }
  return true;
}

/// Which of the first `count` columns are empty in every row but the titles.
std::vector<bool> empty_columns(const Sheet& sheet, std::size_t count, const auto& is_title) {
  std::vector<bool> empty(count, true);
  for (const SheetRow& row : sheet.rows) {
    if (is_title(row)) continue;
    for (std::size_t i = 0; i < std::min(count, row.cells.size()); ++i) {
      if (!row.cells[i].empty()) empty[i] = false;
    }
  }
  return empty;
}

void drop_columns(Sheet& sheet, const std::vector<bool>& dropped) {
  for (std::size_t i = 0; i < dropped.size(); ++i) {
    if (dropped[i]) sheet.dropped_columns.push_back(i);
  }
  if (sheet.dropped_columns.empty()) return;
  for (SheetRow& row : sheet.rows) {
    std::vector<std::string> kept;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (i >= dropped.size() || !dropped[i]) kept.push_back(std::move(row.cells[i]));
    }
    row.cells = std::move(kept);
  }
  drop_empty_rows(sheet);
}

/// An unquoted 1,234 pushes a row's later values to the right, unseen if its last one is empty.
void reject_split_numbers(const Sheet& sheet) {
  const std::size_t usual = sheet.rows.front().commas;
  const auto is_usual = [&](const SheetRow& row) { return row.commas == usual; };
  if (std::none_of(sheet.rows.begin() + 1, sheet.rows.end(), is_usual)) return;
  for (const SheetRow& row : sheet.rows) {
    for (std::size_t i = 1; row.commas > usual && i < row.cells.size(); ++i) {
      const std::string& left = row.cells[i - 1];
      if (left.size() > 3 || !plain_number(left) || !plain_number(row.cells[i])) continue;
      throw InputError({sheet.file, row.line},
                       fmt::format("has {} values, but only {} columns are named; does a number "
                                   "hold a comma?",
                                   row.commas + 1, usual + 1));
    }
  }
}

}  // namespace

Sheet trimmed_to_table(Sheet sheet) {
  if (sheet.rows.empty()) return sheet;
  pass_over(sheet, 0, header_position(sheet.rows), "above");
  std::size_t end = sheet.rows.size();
  while (end > 2 && is_footnote(sheet.rows[end - 1])) --end;
  pass_over(sheet, end, sheet.rows.size(), "below");
  reject_split_numbers(sheet);
  std::vector<bool> dropped =
      empty_columns(sheet, sheet.rows.front().cells.size(), [](const SheetRow&) { return false; });
  if (starts_with_row_numbers(sheet.rows)) dropped[0] = true;
  drop_columns(sheet, dropped);
  return sheet;
}

Sheet trimmed_to_named_rows(Sheet sheet) {
  const auto years = std::find_if(sheet.rows.begin(), sheet.rows.end(), [](const SheetRow& row) {
    return folded_name(first_filled(row)) == "year";
  });
  if (years == sheet.rows.end()) return sheet;
  const bool indented = years->cell(0).empty();
  const auto is_title = [&](const SheetRow& row) {
    return filled_cells(row) < 2 || (indented && !row.cell(0).empty() && numeric_cells(row) == 0);
  };
  drop_columns(sheet, empty_columns(sheet, years->cells.size(), is_title));
  return sheet;
}

}  // namespace seamark::input
