#include "input/tables/layout.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace seamark::input {
namespace {

constexpr std::size_t kMostSpannedTableCells = 4'000'000;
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

bool has_telling_name(const SheetRow& row) {
  return filled_cells(row) > 1 &&
         std::any_of(row.cells.begin(), row.cells.end(),
                     [](const std::string& cell) { return is_among(cell, kTellingColumns); });
}

bool suggests_telling_name(const SheetRow& row) {
  constexpr std::size_t kMostSearched = 12;
  for (std::size_t i = 0; i < std::min(row.cells.size(), kMostSearched); ++i) {
    const Heading heading(row.cells[i]);
    for (const std::string_view role : kTellingColumns) {
      if (role_fit(heading, role) != RoleFit::none) return true;
    }
  }
  return false;
}

/// Of the rows above the first values, the last with a telling name, or else the widest.
std::size_t header_position(const std::vector<SheetRow>& rows) {
  constexpr std::size_t kLongestPreamble = 200;
  std::optional<std::size_t> telling;
  std::size_t widest = 0;
  for (std::size_t i = 0; i < rows.size() && !(telling && i > kLongestPreamble); ++i) {
    const SheetRow& row = rows[i];
    const std::ptrdiff_t width = filled_cells(row);
    const std::ptrdiff_t numbers = numeric_cells(row);
    const std::ptrdiff_t earlier = telling ? filled_cells(rows[*telling]) : 0;
    // Below a header, a row with numbers is one of values, whatever its labels say.
    const bool could_be_header =
        numbers > 0 ? width > earlier : !(telling == i - 1 && is_units_row(row));
    const bool is_telling =
        has_telling_name(row) ||
        (i < kLongestPreamble && width >= earlier && suggests_telling_name(row) &&
         (numbers == 0 || is_calendar_year(row.cells.back()) || width > 3));
    if (could_be_header && is_telling) {
      telling = i;
    } else if (numbers > 1) {
      break;
    }
    if (width > filled_cells(rows[widest])) widest = i;
  }
  if (!telling) return widest;
  const bool is_title = !has_telling_name(rows[*telling]) && numeric_cells(rows[widest]) == 0 &&
                        widest > *telling && !is_units_row(rows[widest]);
  return is_title ? widest : *telling;
}

std::string_view without_brackets(std::string_view cell) {
  const bool has_both = cell.size() > 1 && ((cell.front() == '(' && cell.back() == ')') ||
                                            (cell.front() == '[' && cell.back() == ']'));
  return has_both ? without_padding(cell.substr(1, cell.size() - 2)) : cell;
}

/// Moves each unit of the second row into its column's name.
void merge_units_row(Sheet& sheet) {
  if (sheet.rows.size() < 3 || !is_units_row(sheet.rows[1])) return;
  std::vector<std::string>& names = sheet.rows.front().cells;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string_view unit = without_brackets(sheet.rows[1].cell(i));
    const Heading heading(names[i]);
    if (names[i].empty() || cell_number(unit) || is_listed(folded_name(unit), "unit|units") ||
        role_fit(heading, "year") != RoleFit::none) {
      continue;
    }
    const std::optional<Unit> above = known_unit(heading.unit);
    const std::optional<Unit> below = known_unit(unit);
    if (!above) {
      names[i] += fmt::format(" ({})", unit);
    } else if (below && below->size != above->size && folded_name(unit) != heading.unit) {
      throw InputError(sheet.place(sheet.rows[1], i, names[i]),
                       fmt::format("says {}, but the column's name says {}", quoted_cell(unit),
                                   quoted_cell(heading.unit)));
    }
  }
  sheet.rows.erase(sheet.rows.begin() + 1);
}

/// Whether the first row holds years, and each other row starts with the name of a series.
bool has_years_across(const Sheet& sheet) {
  const std::vector<std::string>& top = sheet.rows.front().cells;
  const auto is_named = [](const SheetRow& row) {
    return !row.cell(0).empty() && row.cell(0).find_first_of("0123456789([<>") != 0;
  };
  return top.size() > 2 && sheet.rows.size() > 1 && !cell_year(top[0].empty() ? "year" : top[0]) &&
         role_fit(Heading(top[0]), "length") == RoleFit::none &&
         std::all_of(top.begin() + 1, top.end(), is_calendar_year) &&
         std::all_of(sheet.rows.begin() + 1, sheet.rows.end(), is_named);
}

Sheet with_years_down(const Sheet& sheet) {
  Sheet down = turned(sheet);
  down.is_trimmed = true;
  std::string& corner = down.rows.front().cells.front();
  if (role_fit(Heading(corner), "year") == RoleFit::none) corner = "year";
  for (SheetRow& row : down.rows) {
    if (row.cell(0).starts_with('X')) row.cells.front().erase(0, 1);
  }
  return down;
}

/// Whether a row at the foot is a remark or a sum. A mistyped row of values is neither.
bool is_footnote(const SheetRow& row) {
  const std::string& first = first_filled(row);
  if (first.front() >= '0' && first.front() <= '9') return false;
  if (is_failed_cell(first)) return false;
  const std::string label = first.substr(0, first.find(':'));
  return numeric_cells(row) == 0 || is_among(label, kSummaryRows) || first.starts_with("# ") ||
         folded_name(label) == "source" || folded_name(label).starts_with("note");
}

void pass_over(Sheet& sheet, std::size_t from, std::size_t to, std::string_view where) {
  if (from == to) return;
  const SheetRow& first = sheet.rows[from];
  sheet.notices.push_back({{sheet.file, first.line},
                           fmt::format("ignored {} {} the table, from {}",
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
  if (std::find(dropped.begin(), dropped.end(), true) == dropped.end()) return;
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
  const std::uint32_t usual = sheet.rows.front().commas;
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

bool is_units_row(const SheetRow& row) {
  const auto is_number = [](const std::string& cell) {
    return !std::isnan(cell_year(cell).value_or(NAN));
  };
  const auto is_unit = [](const std::string& cell) {
    const bool is_rate =
        cell.find('/') != std::string::npos && !cell_number(cell) && !is_failed_cell(cell);
    return without_brackets(cell) != cell || known_unit(cell) || is_dash(cell) || is_rate ||
           is_listed(folded_name(cell), "unit|units|yyyy|%");
  };
  return std::none_of(row.cells.begin(), row.cells.end(), is_number) &&
         std::any_of(row.cells.begin(), row.cells.end(), is_unit);
}

bool is_calendar_year(std::string_view cell) {
  if (cell.starts_with('X')) cell.remove_prefix(1);
  const double year = cell_year(cell).value_or(0.0);
  return year >= 1500 && year <= 2200 && year == std::floor(year);
}

Sheet trimmed_to_table(Sheet sheet) {
  if (sheet.rows.empty() || sheet.is_trimmed) return sheet;
  sheet.is_trimmed = true;
  pass_over(sheet, 0, header_position(sheet.rows), "above");
  if (sheet.rows.size() * sheet.rows.front().cells.size() > kMostSpannedTableCells) {
    throw InputError(
        {sheet.file},
        fmt::format("has {} rows of {} columns, which is more than {} cells", sheet.rows.size(),
                    sheet.rows.front().cells.size(), kMostSpannedTableCells));
  }
  merge_units_row(sheet);
  std::size_t end = sheet.rows.size();
  while (end > 2 && is_footnote(sheet.rows[end - 1])) --end;
  pass_over(sheet, end, sheet.rows.size(), "below");
  reject_split_numbers(sheet);
  std::vector<bool> dropped =
      empty_columns(sheet, sheet.rows.front().cells.size(), [](const SheetRow&) { return false; });
  if (starts_with_row_numbers(sheet.rows)) dropped[0] = true;
  drop_columns(sheet, dropped);
  const auto fits_header = [&](const SheetRow& row) {
    return row.cells.size() <= sheet.rows.front().cells.size();
  };
  if (has_years_across(sheet) && std::all_of(sheet.rows.begin(), sheet.rows.end(), fits_header))
    return with_years_down(sheet);
  return sheet;
}

Sheet trimmed_to_named_rows(Sheet sheet) {
  const auto years = std::find_if(sheet.rows.begin(), sheet.rows.end(), [](const SheetRow& row) {
    return role_fit(Heading(first_filled(row)), "year") != RoleFit::none && numeric_cells(row) > 0;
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
