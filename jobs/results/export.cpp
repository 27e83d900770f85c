#include "jobs/results/export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "formats/table_text.hpp"
#include "results/store/reader.hpp"

namespace seamark::jobs {
namespace {

/// "ssb" for /projection/ssb, and otherwise the path, as in "history/ssb".
std::string export_name(const results::Field& field) {
  constexpr std::string_view kUsualGroup = "/projection/";
  return field.path.substr(field.path.starts_with(kUsualGroup) ? kUsualGroup.size() : 1);
}

constexpr std::array<const char*, 6> kExportAxes{"mp", "sim", "year", "area", "sex", "fleet"};

std::string column_for_axis(results::Axis axis) {
  if (axis == results::Axis::area) return "area";
  if (axis == results::Axis::sex) return "sex";
  return axis == results::Axis::fleet ? "fleet" : "year";
}

std::vector<std::string> columns_for_field(const results::Field& field) {
  std::vector<std::string> columns{"sim"};
  if (field.per_procedure) columns.insert(columns.begin(), "mp");
  for (const results::Axis axis : field.axes) columns.push_back(column_for_axis(axis));
  return columns;
}

Cell label_on_axis(const results::Layout& layout, results::Axis axis, std::size_t i) {
  switch (axis) {
    case results::Axis::history_year:
      return std::int64_t{layout.history_years[i]};
    case results::Axis::projection_year:
      return std::int64_t{layout.projection_years[i]};
    case results::Axis::sex:
      return layout.sexes[i];
    case results::Axis::fleet:
      return layout.fleets[i];
    default:
      return static_cast<std::int64_t>(i + 1);
  }
}

/// The start of a line of CSV, with a comma after each cell.
std::string leading_cells(const std::vector<Cell>& cells) {
  if (cells.empty()) return "";
  std::string text = csv_line(cells);
  text.back() = ',';
  return text;
}

/// For each chosen value in a simulation's row: its position, and its cells in `columns`.
std::vector<std::pair<std::size_t, std::string>> labelled_positions(
    const results::Layout& layout, const results::Field& field,
    const std::vector<std::string>& columns, WholeRange years) {
  std::vector<std::pair<std::size_t, std::string>> positions;
  for (std::size_t position = 0; position < layout.row_size(field); ++position) {
    std::vector<Cell> cells(columns.size());
    bool wanted = true;
    std::size_t rest = position;
    for (auto axis = field.axes.rbegin(); axis != field.axes.rend(); ++axis) {
      const std::string column = column_for_axis(*axis);
      Cell& cell = cells[std::find(columns.begin(), columns.end(), column) - columns.begin()];
      cell = label_on_axis(layout, *axis, rest % layout.length(*axis));
      rest /= layout.length(*axis);
      if (column == "year") wanted = years.holds(std::get<std::int64_t>(cell));
    }
    if (wanted) positions.emplace_back(position, leading_cells(cells));
  }
  return positions;
}

/// The number of a simulation, from 1, and in a set its model.
std::string simulation_cells(const results::Layout& layout, std::int64_t sim) {
  if (layout.models.empty()) return std::to_string(sim) + ',';
  return leading_cells({sim, layout.models[layout.model_of(sim - 1)].name});
}

void export_field(const results::Reader& reader, int index, const ExportSelection& selection,
                  const std::vector<std::string>& columns, const TextSink& write) {
  constexpr std::size_t kValuesAtOnce = 1U << 15U;
  const results::Layout& layout = reader.layout();
  const results::Field& field = layout.fields[index];
  const auto after_sim = std::find(columns.begin(), columns.end(), "sim") + 1;
  const auto positions =
      labelled_positions(layout, field, {after_sim, columns.end()}, selection.years);
  if (positions.empty()) return;
  const std::size_t row_size = layout.row_size(field);
  const auto step = static_cast<std::int64_t>(kValuesAtOnce / row_size + 1);
  for (const int procedure : field.per_procedure ? selection.procedures : std::vector{0}) {
    std::vector<Cell> names{export_name(field)};
    if (columns.front() == "mp") {
      names.emplace_back(field.per_procedure ? layout.procedures[procedure] : "");
    }
    const std::string lead = leading_cells(names);
    for (std::int64_t first = selection.sims.first; first <= selection.sims.last; first += step) {
      const std::int64_t count = std::min(step, selection.sims.last - first + 1);
      const std::vector<double> values = reader.read(index, procedure, first - 1, count);
      std::string text;
      for (std::int64_t i = 0; i < count; ++i) {
        const std::string start = lead + simulation_cells(layout, first + i);
        for (const auto& [position, labels] : positions) {
          text.append(start).append(labels).append(csv_line({values[i * row_size + position]}));
        }
      }
      write(text);
    }
  }
}

}  // namespace

void export_fields(const results::Reader& reader, const ExportSelection& selection,
                   const TextSink& write) {
  std::vector<std::string> columns;
  for (const char* axis : kExportAxes) {
    const bool used = std::any_of(selection.fields.begin(), selection.fields.end(), [&](int field) {
      const std::vector<std::string> its = columns_for_field(reader.layout().fields[field]);
      return std::find(its.begin(), its.end(), axis) != its.end();
    });
    if (used) columns.emplace_back(axis);
  }
  std::string heading = "series,";
  for (const std::string& column : columns) {
    heading += column + (column == "sim" && !reader.layout().models.empty() ? ",model," : ",");
  }
  write(heading + "value\n");
  for (const int field : selection.fields) export_field(reader, field, selection, columns, write);
}

Table exportable_datasets(const results::Layout& layout) {
  Table table{{"series", "axes", "unit", "meaning"}};
  for (const results::Field& field : layout.fields) {
    table.rows.push_back({export_name(field),
                          fmt::format("{}", fmt::join(columns_for_field(field), " ")), field.unit,
                          field.meaning});
  }
  return table;
}

}  // namespace seamark::jobs
