// A fleet's `catch`: its landings in each historical year, from a table.
#include <fmt/format.h>

#include "input/study/model/catch_columns.hpp"
#include "input/study/model/catch_names.hpp"
#include "input/study/model/lookup.hpp"
#include "input/study/model/structured_forms.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/rows.hpp"
#include "input/tables/table.hpp"
#include "input/tables/units.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

struct CatchSource {
  std::string file;
  std::vector<std::string> columns;  ///< Empty to judge by their names.
  std::vector<double> split;         ///< Empty if the columns are taken as they are.
  Place place;                       ///< Of `columns`, or else of the key.
  TableChoices choices{.are_keys = true};
};

std::vector<std::string> read_column_names(const Node& node, Findings& findings) {
  if (node.is_list() && node.children.empty()) findings.error(node.place, "needs a column's name");
  std::vector<std::string> names;
  for (const Node& each : node.one_or_many()) {
    names.push_back(read_text(each, findings).value_or(""));
  }
  return names;
}

/// A map such as {stock: cod}, in which a list gives several values for one name.
std::vector<NamedChoice> read_named_choices(const Node* map, Findings& findings) {
  std::vector<NamedChoice> choices;
  if (map == nullptr || !expect_map(*map, findings)) return choices;
  for (const Node& entry : map->children) {
    if (entry.is_list() && entry.children.empty()) findings.error(entry.place, "needs a value");
    for (const Node& each : entry.one_or_many()) {
      choices.push_back({entry.name, read_text(each, findings).value_or("")});
    }
  }
  return choices;
}

void read_table_choices(const Node& node, TableChoices& choices, Findings& findings) {
  choices.columns = read_named_choices(node.find("column"), findings);
  choices.where = read_named_choices(node.find("where"), findings);
  if (const Node* sheet = node.find("sheet"))
    choices.sheet = read_text(*sheet, findings).value_or("");
  try {
    if (const Node* mark = node.find("decimal")) choices.set_decimal_mark(mark->text, mark->place);
  } catch (const InputError& fault) {
    findings.add(fault);
  }
}

CatchSource read_catch_source(const Node& node, const om::Model& model, Findings& findings) {
  CatchSource source{.place = node.place};
  const Node* file = node.is_map() ? node.find("file") : &node;
  if (file == nullptr || !file->is_scalar() || file->text.empty()) {
    findings.error(node.place,
                   "needs the name of a CSV file, as in `catch: catch.csv` or {file: catch.csv}");
  } else {
    source.file = read_text(*file, findings).value_or("");
  }
  if (node.is_map()) {
    reject_unknown_keys(
        node,
        {"file", "columns", "split", "column", "where", "sheet", "decimal", "why", "stand_in"},
        findings);
    read_table_choices(node, source.choices, findings);
  }
  if (const Node* columns = node.find("columns")) {
    source.columns = read_column_names(*columns, findings);
    source.place = columns->place;
  }
  std::erase_if(source.choices.columns, [&](const NamedChoice& choice) {
    if (column_key(choice.name) != "catch") return false;
    if (!source.columns.empty())
      findings.error(source.place, "the column of the catch is chosen twice");
    source.columns = {choice.value};
    return true;
  });
  if (const Node* split = node.find("split")) {
    source.split = read_shares(*split, {0, 1}, model, findings);
  }
  return source;
}

std::vector<std::size_t> catch_columns(const Table& table, const CatchSource& source, int areas,
                                       Problems& notices) {
  const std::string needed =
      !source.split.empty() ? "`split` needs one, with the total"
      : areas == 1          ? "one is needed"
                   : fmt::format("needs one with the total, or one for each of {} areas", areas);
  if (source.columns.empty()) {
    return likely_catch_columns(table, source.split.empty() ? areas : 1, source.place, needed,
                                notices);
  }
  const std::size_t year = table.year_column();
  std::vector<std::size_t> columns;
  for (const std::string& name : source.columns) {
    const std::size_t column = table.column_named(name);
    if (column == year) throw InputError(source.place, "the column `year` holds no catch");
    if (std::find(columns.begin(), columns.end(), column) != columns.end()) {
      throw InputError(source.place, fmt::format("names {} twice", quoted_cell(name)));
    }
    columns.push_back(column);
  }
  if (columns.size() == 1 || (source.split.empty() && std::ssize(columns) == areas)) return columns;
  throw InputError(source.place, fmt::format("takes {} columns of catch from {}, but {}; choose "
                                             "with `columns`",
                                             columns.size(), table.file(), needed));
}

/// Throws unless there is a row for each year from `first` to `last`.
void require_years(const Table& table, const std::map<int, const SheetRow*>& rows, int first,
                   int last) {
  const int start = rows.begin()->first;
  const int end = rows.rbegin()->first;
  if (start > first || end < last) {
    const SheetRow& row = *rows.at(start > first ? start : end);
    throw InputError({table.file(), row.line},
                     fmt::format("the catches run from {} to {}, which does not cover the history, "
                                 "{} to {} (from nyears and CurrentYr)",
                                 start, end, first, last));
  }
  for (int year = first; year <= last; ++year) {
    const auto next = rows.lower_bound(year);
    if (next->first == year) continue;
    const int until = next->first - 1;
    throw InputError({table.file(), next->second->line},
                     fmt::format("the series has a gap: there is no row for {}{}; write 0 for a "
                                 "year without catch",
                                 year, until > year ? fmt::format(" to {}", until) : ""));
  }
}

/// A table with a row for each year and area becomes one with a column for each area.
std::optional<Sheet> with_areas_across(const Table& table, const CatchSource& source, int areas) {
  const auto is_area = [&](const std::string& name) {
    return is_listed(Heading(name).stem, "area|subarea|zone|region") &&
           !table.choices().picks_rows_by(name);
  };
  const auto named = std::find_if(table.names().begin(), table.names().end(), is_area);
  if (named == table.names().end() || areas == 1 || !source.split.empty()) return std::nullopt;
  const auto area = static_cast<std::size_t>(named - table.names().begin());
  std::vector<std::string> labels = distinct_cells(table.rows(), area);
  if (std::ssize(labels) != areas) return std::nullopt;
  Sheet across{table.file(), {{table.sheet().rows.front().line, {"year"}}}};
  const bool lists_areas = source.columns.size() > 1;
  const std::size_t catches =
      catch_columns(table,
                    {.columns = lists_areas ? std::vector<std::string>() : source.columns,
                     .place = source.place},
                    1, across.notices)
          .front();
  // The order of rows is too easily changed to stand for that of areas.
  const auto is_numbered = [](const std::string& label) {
    return label.find_first_of("0123456789") != std::string::npos;
  };
  if (!lists_areas && !std::all_of(labels.begin(), labels.end(), is_numbered)) {
    throw InputError(
        source.place,
        fmt::format("the column {} holds {}; list them in `columns`, in the order of the areas",
                    quoted_cell(*named), quoted_cells(labels)));
  }
  const std::string unit = table.unit_of(catches);
  std::map<int, SheetRow> by_year;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    across.rows.front().cells.push_back(!unit.empty() ? fmt::format("{} ({})", labels[i], unit)
                                                      : labels[i]);
    Sheet part = table.sheet();
    keep_matching_rows(part, area, {labels[i]});
    const Table rows(std::move(part),
                     {.columns = {{"year", table.names()[table.year_column()]}}, .are_keys = true});
    for (const auto& [year, row] : rows.rows_by_year()) {
      SheetRow& wide =
          by_year.try_emplace(year, SheetRow{row->line, {std::to_string(year)}}).first->second;
      wide.cells.resize(labels.size() + 1);
      wide.cells[i + 1] =
          fmt::format("{}", rows.number(*row, catches, om::declaration(om::Key::catches).bounds));
    }
  }
  for (const auto& each : by_year) across.rows.push_back(each.second);
  across.is_trimmed = true;
  return across;
}

/// What brings each column to the study's unit of weight.
std::vector<double> catch_factors(const Table& table, const std::vector<std::size_t>& columns,
                                  const std::string& weight_unit, Problems& notices) {
  std::vector<double> factors;
  std::string stated;
  for (const std::size_t column : columns) {
    std::string unit = table.unit_of(column);
    // Brackets may hold the area's name, as in "Catch (north)".
    if (!known_unit(unit) && names_an_area(unit) && !is_bare_multiple(unit) && columns.size() > 1)
      unit = table.common_unit();
    const Place place = table.place(table.sheet().rows.front(), column);
    factors.push_back(unit_factor(unit, weight_unit, place, notices));
    if (!known_unit(unit)) continue;
    if (stated.empty()) stated = unit;
    if (Problems unused;
        !known_unit(weight_unit) && unit_factor(unit, stated, place, unused) != 1.0) {
      throw InputError(place, fmt::format("is in {}, but another column is in {}; give the study a "
                                          "`weight_unit`, to which both are then converted",
                                          unit, stated));
    }
  }
  return factors;
}

std::vector<double> catches_in(const Table& table, const CatchSource& source,
                               const om::Model& model, const std::string& weight_unit,
                               Findings& findings) {
  findings.warnings.insert(findings.warnings.end(), table.notices().begin(), table.notices().end());
  if (std::optional<Sheet> across = with_areas_across(table, source, model.areas)) {
    CatchSource by_area{.place = source.place};
    if (source.columns.size() > 1) by_area.columns = source.columns;
    return catches_in(Table(std::move(*across), by_area.choices), by_area, model, weight_unit,
                      findings);
  }
  const std::map<int, const SheetRow*> rows = table.rows_by_year();
  table.check_one_series(findings.warnings);
  const std::vector<std::size_t> columns =
      catch_columns(table, source, model.areas, findings.warnings);
  const std::vector<double> factors = catch_factors(table, columns, weight_unit, findings.warnings);
  const int first = model.calendar_year(0);
  require_years(table, rows, first, model.current_year);
  if (const auto extra = std::ssize(rows) - model.nyears; extra > 0) {
    findings.warn({table.file()}, fmt::format("{} of its years lie outside the history, {} to {}, "
                                              "and are not used",
                                              extra, first, model.current_year));
  }
  std::vector<double> catches;
  for (int year = first; year <= model.current_year; ++year) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const double landed = factors[i] * table.number(*rows.at(year), columns[i],
                                                      om::declaration(om::Key::catches).bounds);
      if (source.split.empty()) catches.push_back(landed);
      for (const double share : source.split) catches.push_back(share * landed);
    }
  }
  return catches;
}

}  // namespace

om::Parameter read_catch_history(const Node& node, Files& files, const om::Model& model,
                                 const std::string& weight_unit, Findings& findings) {
  om::Parameter parameter{.stated = true, .place = node.place};
  const std::size_t errors = findings.errors.size();
  read_annotations(node, parameter.why, parameter.stand_in, findings);
  const CatchSource source = read_catch_source(node, model, findings);
  if (findings.errors.size() > errors || !is_dated(model) ||
      is_faulty(model.parameters[om::Key::areas])) {
    return parameter;
  }
  const std::string* bytes = nullptr;
  try {
    bytes = &files.bytes(source.file);
    const Table table(parse_sheet(*bytes, files.label(source.file), source.choices),
                      source.choices);
    parameter.list = catches_in(table, source, model, weight_unit, findings);
  } catch (const InputError& fault) {
    // A file that cannot be opened is a fault of the line that names it.
    if (bytes == nullptr) findings.error(node.place, to_string(fault.problems().front()));
    if (bytes != nullptr) findings.add(fault);
  }
  return parameter;
}

}  // namespace seamark::input
