// seamark export: writes stored datasets as tidy CSV, one value to a row.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "cli/console.hpp"
#include "cli/options/export_selection.hpp"
#include "cli/output_file.hpp"
#include "formats/table_text.hpp"
#include "results/store/reader.hpp"

namespace seamark::cli {
namespace {

struct ExportSettings {
  std::string results;
  std::string output;
  ExportRequest request;
  bool list = false;
};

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

int export_results(const ExportSettings& settings) {
  const results::Reader reader(settings.results);
  const ExportSelection selection = select_for_export(reader.layout(), settings.request);
  if (selection.fields.empty() && !settings.list) {
    throw InputError({settings.results},
                     "the study's `store` left out the usual series; --list shows what there is, "
                     "and --series chooses from it");
  }
  if (!selection.not_stored.empty() && !settings.list) {
    print_warning(
        fmt::format("the study's `store` left out {}", fmt::join(selection.not_stored, ", ")));
  }
  const auto produce = [&](const TextSink& write) {
    if (!settings.list) return export_fields(reader, selection, write);
    write(render(exportable_datasets(reader.layout()),
                 settings.output.empty() ? Format::table : Format::csv));
  };
  if (settings.output.empty()) {
    produce([](std::string_view text) {
      print(text);
      finish_output();
    });
    return 0;
  }
  write_text_file(settings.output, OutputKind::series, {settings.results}, produce);
  return 0;
}

void declare_export(Command& command) {
  auto& settings = command.settings<ExportSettings>();
  ExportRequest& request = settings.request;
  command.argument("RESULTS", settings.results, "A results file that `seamark run` wrote");
  command.option("--series", "NAME,...", request.series,
                 "Datasets, such as ssb or history/ssb, or groups, such as draws/ (default: the "
                 "main projected series)");
  command.option("--mp", "NAME,...", request.procedures, "Only these procedures");
  command.option("--sim", "FIRST-LAST", request.sims, "Only these simulations, counted from 1");
  command.option("--years", "FIRST-LAST", request.years, "Only these calendar years");
  command.option("-o,--output", "FILE.csv", settings.output,
                 "The file to write (default: standard output)");
  command.flag("--list", settings.list, "List the datasets instead");
  command.examples = {"seamark export ca_lobster.h5 -o series.csv",
                      "seamark export ca_lobster.h5 --series history/ssb,ssb --mp curE --sim 1-5",
                      "seamark export ca_lobster.h5 --list"};
  command.action = [&settings] { return export_results(settings); };
}

const Registration kExportCommand({45, "export", "Write stored series as tidy CSV",
                                   declare_export});

}  // namespace
}  // namespace seamark::cli
