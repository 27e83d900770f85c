#include "input/tables/number_convention.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

struct NumberWitness {
  int line = 0;
  std::string cell;

  void note(int at, const std::string& text) {
    if (line == 0) *this = {at, text};
  }
};

/// The first number that reads only with a decimal point, only with a comma, or with either.
struct MarkEvidence {
  NumberWitness point, comma, either_with_point, either_with_comma;
  std::set<std::size_t> unsure_columns;
};

MarkEvidence gather_evidence(const Sheet& sheet) {
  MarkEvidence seen;
  for (const SheetRow& row : sheet.rows) {
    for (const std::string& cell : row.cells) {
      if (cell.find_first_of(".,") == std::string::npos) continue;
      const bool point = !respelled(cell, '.').empty();
      const bool comma = !respelled(cell, ',').empty();
      if (point && comma) {
        seen.unsure_columns.insert(static_cast<std::size_t>(&cell - row.cells.data()));
        const bool has_comma = cell.find(',') != std::string::npos;
        (has_comma ? seen.either_with_comma : seen.either_with_point).note(row.line, cell);
      } else if (point || comma) {
        (point ? seen.point : seen.comma).note(row.line, cell);
      }
    }
  }
  return seen;
}

/// Mean weights and indices are written with decimals, so three places in every row are that.
bool has_three_places(const Sheet& sheet, std::size_t column) {
  bool is_named = false;
  for (const SheetRow& row : sheet.rows) {
    const std::string_view cell = row.cell(column);
    if (could_be_number(cell)) {
      if (cell.find_first_of(".,") == std::string_view::npos) return false;
    } else if (!is_named && !cell.empty()) {
      const Heading heading(cell);
      is_named = role_fit(heading, "mean_weight") != RoleFit::none ||
                 role_fit(heading, "index") >= RoleFit::in_words;
    }
  }
  return is_named;
}

char decimal_mark(Sheet& sheet, bool point_is_usual, const TableChoices& choices) {
  MarkEvidence seen = gather_evidence(sheet);
  if (point_is_usual) seen.point.note(seen.either_with_point.line, seen.either_with_point.cell);
  if (seen.point.line > 0 && seen.comma.line > 0) {
    throw InputError(
        {sheet.file, seen.comma.line},
        fmt::format("{} is not a number in the style of {} on line {}; use one "
                    "decimal mark throughout the file",
                    quoted_cell(seen.comma.cell), quoted_cell(seen.point.cell), seen.point.line));
  }
  if (seen.comma.line > 0) return ',';
  const NumberWitness& unsure =
      seen.either_with_comma.line > 0 ? seen.either_with_comma : seen.either_with_point;
  if (seen.point.line > 0 || unsure.line == 0) return '.';
  const char* const option = choices.are_keys ? "`decimal: point` or `decimal: comma`"
                                              : "--decimal point or --decimal comma";
  if (!point_is_usual && (seen.either_with_comma.line == 0 || seen.either_with_point.line == 0) &&
      std::all_of(seen.unsure_columns.begin(), seen.unsure_columns.end(),
                  [&](std::size_t column) { return has_three_places(sheet, column); })) {
    sheet.notices.push_back(
        {{sheet.file, unsure.line},
         fmt::format(
             "{} is read as a decimal, and not as thousands; {} says which mark the file uses",
             quoted_cell(unsure.cell), option)});
    return seen.either_with_comma.line > 0 ? ',' : '.';
  }
  if (!point_is_usual) {
    throw InputError({sheet.file, unsure.line},
                     fmt::format("{} is ambiguous: it is {} if the decimal mark is a point, and {} "
                                 "if it is a comma, and no other number shows which. Give {}",
                                 quoted_cell(unsure.cell), respelled(unsure.cell, '.'),
                                 respelled(unsure.cell, ','), option));
  }
  sheet.notices.push_back(
      {{sheet.file, unsure.line},
       fmt::format("commas in numbers are taken to separate thousands: {} is {}",
                   quoted_cell(unsure.cell), respelled(unsure.cell, '.'))});
  return '.';
}

}  // namespace

void settle_numbers(Sheet& sheet, bool point_is_usual, const TableChoices& choices) {
  const char mark = choices.decimal_mark != 0 ? choices.decimal_mark
                                              : decimal_mark(sheet, point_is_usual, choices);
  for (SheetRow& row : sheet.rows) {
    for (std::string& cell : row.cells) {
      const auto is_plain = [mark](char c) {
        return (c >= '0' && c <= '9') || (c == '.' && mark == '.');
      };
      if (std::all_of(cell.begin(), cell.end(), is_plain)) continue;
      if (std::string plain = respelled(cell, mark); !plain.empty()) {
        cell = std::move(plain);
      } else if (mark == ',' && could_be_number(cell)) {
        throw InputError({sheet.file, row.line},
                         quoted_cell(cell) + " does not have a decimal comma");
      }
    }
  }
}

}  // namespace seamark::input
