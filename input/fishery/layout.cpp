#include "input/fishery/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/fishery/names.hpp"
#include "input/fishery/survey_rows.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/layout.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/table.hpp"

namespace seamark::input {
namespace {

constexpr std::size_t kMostDataRows = 20'000;

bool holds_number(std::string_view cell) { return !std::isnan(cell_year(cell).value_or(NAN)); }

bool names_the_year(std::string_view cell, const TableChoices& choices) {
  for (const NamedChoice& choice : choices.columns) {
    if (column_key(choice.name) == "year") return column_key(choice.value) == column_key(cell);
  }
  return role_fit(Heading(cell), "year") != RoleFit::none;
}

/// The row that names the columns of a table whose years run down, if the sheet is one.
std::optional<std::size_t> header_over_years(const Sheet& sheet, const TableChoices& choices) {
  constexpr std::size_t kMostSearched = 100;
  for (std::size_t i = 0; i + 1 < std::min(sheet.rows.size(), kMostSearched); ++i) {
    const std::vector<std::string>& cells = sheet.rows[i].cells;
    const bool has_numbers = std::any_of(cells.begin(), cells.end(), holds_number);
    if (has_numbers && names_the_year(cells.front(), choices) && cells.size() > 2) break;
    const std::size_t below =
        i + (i + 2 < sheet.rows.size() && is_units_row(sheet.rows[i + 1]) ? 2 : 1);
    for (std::size_t j = 0; !has_numbers && j < std::min(cells.size(), kMostSearched); ++j) {
      if (holds_number(sheet.rows[below].cell(j)) && names_the_year(cells[j], choices)) return i;
    }
  }
  return std::nullopt;
}

bool is_yearly_row(std::string_view name) {
  if (const std::optional<SurveyRow> survey = survey_row(name)) {
    return survey->part == SurveyRow::Part::index || survey->part == SurveyRow::Part::cv;
  }
  const ItemRow* item = item_named(name);
  if (item == nullptr) item = item_named(Heading(name).stem);
  if (item == nullptr) return !is_known_row(name) || row_key(name) == "year";
  return item->shape == RowShape::yearly || item->shape == RowShape::by_area;
}

/// A column that gives one value, once or in every year, becomes a row of one value.
void collapse_constant(SheetRow& row) {
  const ItemRow* item = item_named(row.cell(0));
  if (is_yearly_row(row.cell(0)) || (item != nullptr && item->shape != RowShape::single)) return;
  const std::optional<SurveyRow> survey = survey_row(row.cell(0));
  if (survey && survey->part == SurveyRow::Part::selectivity) return;
  std::vector<std::string> values(row.cells.begin() + 1, row.cells.end());
  std::erase_if(values,
                [](const std::string& cell) { return std::isnan(cell_number(cell).value_or(0)); });
  values.erase(std::unique(values.begin(), values.end()), values.end());
  if (values.size() == 1) row.cells = {row.cells.front(), values.front()};
}

/// Rows such as "M,0.2" above or below the table stay as they are.
Sheet with_years_across(Sheet sheet, std::size_t header, TableChoices choices) {
  const auto is_apart = [line = sheet.rows[header].line](const SheetRow& row) {
    return row.line != line && !holds_number(row.cell(0)) && !is_units_row(row) &&
           is_known_row(row.cell(0)) && row_key(row.cell(0)) != "year";
  };
  const auto is_label = [](const SheetRow& row) {
    return is_label_row(row.cell(0)) && row.cells.size() == 2;
  };
  std::vector<SheetRow> apart;
  std::erase_if(sheet.rows, [&, line = sheet.rows[header].line](const SheetRow& row) {
    const bool leaves = is_apart(row) || (row.line < line && is_label(row));
    if (leaves) apart.push_back(row);
    return leaves;
  });
  std::erase_if(choices.columns,
                [](const NamedChoice& each) { return column_key(each.name) != "year"; });
  const Table table(std::move(sheet), choices);
  const std::size_t years = table.year_column();
  Sheet down = table.sheet();
  table.check_one_series(down.notices);
  // Bins and compositions may run on below the last year, and then the order is the file's.
  const auto has_year = [&](const SheetRow& row) { return !row.cell(years).empty(); };
  const auto is_by_class = [](const std::string& name) {
    const std::optional<SurveyRow> survey = survey_row(name);
    if (survey ? survey->part == SurveyRow::Part::selectivity : is_row_of_all_surveys(name))
      return true;
    const ItemRow* item = item_named(name);
    return item != nullptr &&
           (item->shape == RowShape::by_year || item->shape == RowShape::bin_edges);
  };
  if (std::all_of(table.rows().begin(), table.rows().end(), has_year) &&
      std::none_of(table.names().begin(), table.names().end(), is_by_class)) {
    down.rows.resize(1);
    for (const auto& [year, row] : table.rows_by_year()) down.rows.push_back(*row);
  }
  down.rows.front().cells[years] = kYearRow;
  Sheet across = turned(down);
  std::erase_if(across.rows, [&](const SheetRow& row) {
    return !is_known_row(row.cell(0)) &&
           (choices.picks_rows_by(row.cell(0)) ||
            (grouping_of(row.cell(0)) != Grouping::none && !holds_number(row.cell(1))));
  });
  for (SheetRow& row : across.rows) {
    collapse_constant(row);
    if (row.cells.size() > 1 && is_yearly_row(row.cell(0))) {
      row.cells.resize(std::max(row.cells.size(), down.rows.size()), "NA");
    }
  }
  across.rows.insert(across.rows.end(), apart.begin(), apart.end());
  return across;
}

/// The format's name for a role of --column.
std::string row_for_role(const std::string& role, const std::string& file) {
  if (row_key(role) == "index") return std::string(item_rows()[SEAMARK_INDEX].name);
  if (is_known_row(role)) return role;
  throw InputError({file},
                   fmt::format("a row or column cannot be chosen as {}; the choices are "
                               "year, catch, effort, index and the other rows of a data file",
                               quoted_cell(role)));
}

void rename_row(SheetRow& row, const std::string& name) {
  const std::string unit = is_known_row(row.cell(0)) ? "" : Heading(row.cell(0)).unit;
  row.cells.front() = unit.empty() ? name : fmt::format("{} ({})", name, unit);
}

bool is_row_named(const SheetRow& row, std::string_view name) {
  return row_key(row.cell(0)) == row_key(name) ||
         row_key(Heading(row.cell(0)).stem) == row_key(name);
}

void rename_chosen_rows(Sheet& sheet, const TableChoices& choices, bool was_turned) {
  std::map<const SheetRow*, std::string> chosen;
  for (const NamedChoice& choice : choices.columns) {
    if (was_turned && column_key(choice.name) == "year") continue;
    auto row = std::find_if(sheet.rows.begin(), sheet.rows.end(), [&](const SheetRow& each) {
      return column_key(each.cell(0)) == column_key(choice.value);
    });
    const auto is_it = [&](const SheetRow& each) { return is_row_named(each, choice.value); };
    if (row == sheet.rows.end() &&
        std::count_if(sheet.rows.begin(), sheet.rows.end(), is_it) == 1) {
      row = std::find_if(sheet.rows.begin(), sheet.rows.end(), is_it);
    }
    if (row == sheet.rows.end() ||
        !chosen.emplace(&*row, row_for_role(choice.name, sheet.file)).second) {
      throw InputError({sheet.file},
                       fmt::format("has no single row or column {} to take as {}",
                                   quoted_cell(choice.value), quoted_cell(choice.name)));
    }
  }
  for (SheetRow& row : sheet.rows) {
    const auto displaces = [&](const auto& each) { return is_row_named(row, each.second); };
    if (chosen.contains(&row)) {
      rename_row(row, chosen.at(&row));
    } else if (std::any_of(chosen.begin(), chosen.end(), displaces)) {
      row.cells.clear();
    }
  }
  drop_empty_rows(sheet);
}

/// Gives a name of the format to the only row that suggests it, if no row has it.
void rename_likely_row(Sheet& sheet, const TableChoices& choices, const std::string& role,
                       const auto& suggests) {
  const std::string name = row_for_role(role, sheet.file);
  std::vector<SheetRow*> likely;
  std::vector<std::string> shown;
  for (SheetRow& row : sheet.rows) {
    const bool is_alias = item_named(name) != nullptr &&
                          item_named(row.cell(0)) == item_named(name) && !is_cv_row(row.cell(0));
    if (is_row_named(row, name) || is_alias) return;
    if (!suggests(row) || std::none_of(row.cells.begin() + 1, row.cells.end(), holds_number))
      continue;
    likely.push_back(&row);
    shown.push_back(row.cells.front());
  }
  if (likely.size() > 1) throw several_columns(sheet, choices, role, shown);
  if (likely.empty()) return;
  sheet.notices.push_back({{sheet.file, likely.front()->line},
                           fmt::format("{} is taken as '{}'", quoted_cell(shown.front()), name)});
  rename_row(*likely.front(), name);
}

void rename_likely_rows(Sheet& sheet, const TableChoices& choices, bool was_turned) {
  for (const std::string role : {"year", "catch", "index", "effort"}) {
    rename_likely_row(sheet, choices, role, [&](const SheetRow& row) {
      const Heading heading(row.cell(0));
      // The format's own rows are named with care, so there only the plainest names are taken.
      if (!was_turned && role != "year") {
        return is_listed(heading.stem, role == "catch" ? "landings|catches|total catch" : role) &&
               role_fit(heading, role) != RoleFit::none;
      }
      return (heading.stem == "cpue" ||
              !(is_known_row(row.cell(0)) || is_known_row(heading.stem))) &&
             role_fit(heading, role) != RoleFit::none;
    });
  }
  // DLMtool's first releases had these names for the reference levels.
  for (const auto& older :
       {NamedChoice{"Catch Reference", "msy"}, NamedChoice{"Biomass Reference", "bmsy"}}) {
    rename_likely_row(sheet, choices, older.name,
                      [&](const SheetRow& row) { return is_row_named(row, older.value); });
  }
}

}  // namespace

DataRows as_data_rows(Sheet sheet, const TableChoices& choices) {
  const std::optional<std::size_t> header = header_over_years(sheet, choices);
  DataRows rows{header ? with_years_across(std::move(sheet), *header, choices)
                       : trimmed_to_named_rows(std::move(sheet))};
  if (rows.sheet.rows.size() > kMostDataRows) {
    throw InputError({rows.sheet.file}, fmt::format("has more than {} rows", kMostDataRows));
  }
  for (const NamedChoice& choice : choices.where) {
    if (header) break;
    if (!names_the_year(choice.name, {})) {
      throw InputError({rows.sheet.file},
                       "its years run across, so only years can be chosen, as in " +
                           choices.where_hint("year", "1990..2020"));
    }
    rows.wanted_years.push_back(choice.value);
  }
  rename_chosen_rows(rows.sheet, choices, header.has_value());
  rename_likely_rows(rows.sheet, choices, header.has_value());
  rows.weight_unit = settle_row_units(rows.sheet);
  return rows;
}

}  // namespace seamark::input
