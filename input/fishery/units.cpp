// The units that a data file states beside its rows' names or values.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "input/fishery/layout.hpp"
#include "input/fishery/names.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/units.hpp"

namespace seamark::input {
namespace {

constexpr std::array kInUnitOfCatch{SEAMARK_CATCH, SEAMARK_PREVIOUS_TAC, SEAMARK_ABUNDANCE,
                                    SEAMARK_CREF,  SEAMARK_BREF,         SEAMARK_AVERAGE_CATCH};

constexpr std::array kInUnitOfLength{
    SEAMARK_MEAN_LENGTH, SEAMARK_MODAL_LENGTH, SEAMARK_MEAN_LENGTH_ABOVE_MODE,
    SEAMARK_LENGTH_BINS, SEAMARK_LINF,         SEAMARK_L50,
    SEAMARK_L95,         SEAMARK_LFC,          SEAMARK_LFS};

struct StatedUnit {
  SheetRow* row;
  std::string unit;
};

/// Takes the unit from a name such as "Catch (t)", or from the cell after a single value.
std::string take_row_unit(SheetRow& row) {
  std::string unit;
  if (!is_known_row(row.cell(0))) {
    const Heading heading(row.cell(0));
    const bool is_plain = heading.unit != "%" && !is_derived(Heading(heading.unit));
    // Other words in brackets may name a part, as "Catch (recreational)" does.
    const ItemRow* item = item_named(heading.stem);
    const bool is_unit = known_unit(heading.unit) || is_bare_multiple(heading.unit) ||
                         heading.unit.find('/') != std::string::npos || item == nullptr ||
                         item->item == SEAMARK_INDEX || item->item == SEAMARK_EFFORT ||
                         is_listed(folded_name(heading.unit), "y|yr|years|per year");
    if (!is_known_row(heading.stem) || !is_plain || !is_unit) return {};
    row.cells.front() = heading.stem;
    unit = heading.unit;
  }
  const ItemRow* item = item_named(row.cell(0));
  if (item == nullptr || is_cv_row(row.cell(0))) return {};
  if (unit.empty() && item->shape == RowShape::single && row.cells.size() == 3 &&
      known_unit(row.cell(2))) {
    unit = row.cells.back();
    row.cells.pop_back();
  }
  return unit;
}

void convert_row(const StatedUnit& stated, const std::string& wanted, Sheet& sheet) {
  SheetRow& row = *stated.row;
  const double factor =
      unit_factor(stated.unit, wanted, {sheet.file, row.line, row.cells.front()}, sheet.notices);
  for (std::size_t i = 1; factor != 1.0 && i < row.cells.size(); ++i) {
    if (const std::optional<double> value = plain_number(row.cells[i])) {
      row.cells[i] = fmt::format("{}", *value * factor);
    }
  }
}

/// Lengths are not converted, because the length-weight parameters hide a unit too.
void require_one_length_unit(const std::vector<StatedUnit>& lengths, const Sheet& sheet) {
  for (const StatedUnit& each : lengths) {
    if (known_unit(each.unit)->size == known_unit(lengths.front().unit)->size) continue;
    throw InputError(
        {sheet.file, each.row->line, each.row->cells.front()},
        fmt::format("is in {}, but {} is in {}; give all lengths in one unit", each.unit,
                    quoted_cell(lengths.front().row->cell(0)), lengths.front().unit));
  }
}

bool holds_lengths(const SheetRow& row) {
  const ItemRow* item = item_named(row.cell(0));
  const auto is_number = [](const std::string& cell) {
    return std::isfinite(plain_number(cell).value_or(NAN));
  };
  return item != nullptr && !is_cv_row(row.cell(0)) &&
         std::ranges::count(kInUnitOfLength, item->item) > 0 &&
         std::ranges::any_of(row.cells, is_number);
}

}  // namespace

std::string settle_row_units(Sheet& sheet) {
  std::vector<StatedUnit> weights;
  std::vector<StatedUnit> lengths;
  std::vector<std::string> bare_lengths;
  std::string wanted;
  std::string unknown;
  for (SheetRow& row : sheet.rows) {
    if (row_key(row.cell(0)) == "units" && !cell_number(row.cell(1)))
      (known_unit(row.cell(1)) ? wanted : unknown) = row.cell(1);
    const std::string unit = take_row_unit(row);
    if (unit.empty() && holds_lengths(row)) bare_lengths.emplace_back(row.cell(0));
    if (unit.empty()) continue;
    const seamark_item item = item_named(row.cell(0))->item;
    if (std::find(kInUnitOfCatch.begin(), kInUnitOfCatch.end(), item) != kInUnitOfCatch.end()) {
      weights.insert(item == SEAMARK_CATCH ? weights.begin() : weights.end(), {&row, unit});
    } else if (known_unit(unit) && known_unit(unit)->dimension == Dimension::length) {
      lengths.push_back({&row, unit});
    }
  }
  require_one_length_unit(lengths, sheet);
  if (!lengths.empty() && !bare_lengths.empty()) {
    const auto& [row, unit] = lengths.front();
    sheet.notices.push_back({{sheet.file, row->line, row->cells.front()},
                             fmt::format("is in {}, so the lengths that state no unit are taken to "
                                         "be too: {}. If they are, add ({}) to their names; "
                                         "if not, give all lengths in one unit",
                                         quoted_cell(unit), quoted_cells(bare_lengths), unit)});
  }
  if (weights.empty()) return wanted;
  if (wanted.empty()) {
    wanted = weights.front().unit;
    const StatedUnit& first = weights.front();
    if (item_named(first.row->cell(0))->item != SEAMARK_CATCH) {
      sheet.notices.push_back(
          {{sheet.file, first.row->line, first.row->cells.front()},
           "is in " + wanted +
               ", so the catch is taken to be too; if it is not, add a row 'Units'"});
    } else if (!unknown.empty() && words_in(unknown) != words_in(wanted)) {
      sheet.notices.push_back({{sheet.file, first.row->line, first.row->cells.front()},
                               fmt::format("is in {}, but the row 'Units' says {}, which is not a "
                                           "known unit; the catch is not converted",
                                           quoted_cell(wanted), quoted_cell(unknown))});
    }
  }
  for (const StatedUnit& each : weights) convert_row(each, wanted, sheet);
  return wanted;
}

}  // namespace seamark::input
