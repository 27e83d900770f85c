// A fleet's `catch`: its landings in each historical year, from a table.
#include <fmt/format.h>

#include "input/lookup.hpp"
#include "input/structured_forms.hpp"
#include "input/table.hpp"
#include "input/values.hpp"

namespace seamark::input {
namespace {

struct CatchSource {
  std::string file;
  std::vector<std::string> columns;  ///< Empty for all but `year`.
  std::vector<double> split;         ///< Empty if the columns are taken as they are.
  Place place;                       ///< Of `columns`, or else of the key.
};

std::vector<std::string> read_column_names(const Node& node, Findings& findings) {
  if (node.is_list() && node.children.empty()) findings.error(node.place, "needs a column's name");
  std::vector<std::string> names;
  for (const Node& each : node.one_or_many()) {
    names.push_back(read_text(each, findings).value_or(""));
  }
  return names;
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
    reject_unknown_keys(node, {"file", "columns", "split", "why", "stand_in"}, findings);
  }
  if (const Node* columns = node.find("columns")) {
    source.columns = read_column_names(*columns, findings);
    source.place = columns->place;
  }
  if (const Node* split = node.find("split")) {
    source.split = read_shares(*split, {0, 1}, model, findings);
  }
  return source;
}

std::vector<std::size_t> catch_columns(const Table& table, const CatchSource& source, int areas) {
  const std::size_t year = table.year_column();
  std::vector<std::size_t> columns;
  for (const std::string& name : source.columns) {
    const std::size_t column = table.column(name);
    if (column == year) throw InputError(source.place, "the column `year` holds no catch");
    if (std::find(columns.begin(), columns.end(), column) != columns.end()) {
      throw InputError(source.place, fmt::format("names {} twice", quoted_cell(name)));
    }
    columns.push_back(column);
  }
  for (std::size_t i = 0; source.columns.empty() && i < table.names().size(); ++i) {
    if (i != year) columns.push_back(i);
  }
  if (columns.size() == 1 || (source.split.empty() && std::ssize(columns) == areas)) return columns;
  const std::string needed =
      !source.split.empty() ? "`split` needs one, with the total"
      : areas == 1          ? "one is needed"
                   : fmt::format("needs one with the total, or one for each of {} areas", areas);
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

std::vector<double> catches_in(const Table& table, const CatchSource& source,
                               const om::Model& model, Findings& findings) {
  const std::vector<std::size_t> columns = catch_columns(table, source, model.areas);
  const std::map<int, const SheetRow*> rows = table.rows_by_year();
  const int first = model.calendar_year(0);
  require_years(table, rows, first, model.current_year);
  if (const auto extra = std::ssize(rows) - model.nyears; extra > 0) {
    findings.warn({table.file()}, fmt::format("{} of its years lie outside the history, {} to {}, "
                                              "and are not used",
                                              extra, first, model.current_year));
  }
  std::vector<double> catches;
  for (int year = first; year <= model.current_year; ++year) {
    for (const std::size_t column : columns) {
      const double landed =
          table.number(*rows.at(year), column, om::declaration(om::Key::catches).bounds);
      if (source.split.empty()) catches.push_back(landed);
      for (const double share : source.split) catches.push_back(share * landed);
    }
  }
  return catches;
}

}  // namespace

om::Parameter read_catch_history(const Node& node, Files& files, const om::Model& model,
                                 Findings& findings) {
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
    const Table table(parse_sheet(*bytes, files.label(source.file)));
    for (const Problem& notice : table.notices()) findings.warn(notice.place, notice.cause);
    parameter.list = catches_in(table, source, model, findings);
  } catch (const InputError& fault) {
    // A file that cannot be opened is a fault of the line that names it.
    if (bytes == nullptr) findings.error(node.place, to_string(fault.problems().front()));
    if (bytes != nullptr) findings.add(fault);
  }
  return parameter;
}

}  // namespace seamark::input
