// seamark assess replacement-yield: the constant catch that keeps spawning biomass where it is.
#include <fmt/format.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/options/shared.hpp"
#include "core/table.hpp"
#include "core/text.hpp"
#include "formats/table_text.hpp"
#include "jobs/assess/replacement_yield.hpp"

namespace seamark::cli {
namespace {

struct YieldSettings : jobs::YieldRequest {
  Format format = Format::table;
};

std::string yield_text(const std::vector<jobs::YieldQuantity>& quantities,
                       const std::string& unit) {
  const bool compared = std::any_of(quantities.begin(), quantities.end(),
                                    [](const jobs::YieldQuantity& each) { return each.published; });
  Table table{{"quantity", "value"}};
  if (compared) table.columns.insert(table.columns.end(), {"published", "fitted"});
  table.columns.emplace_back("meaning");
  std::string notes;
  for (const jobs::YieldQuantity& each : quantities) {
    std::vector<Cell> row{each.name, each.value};
    if (each.published) {
      row.insert(row.end(),
                 {each.published->value, std::string(each.published->fitted ? "yes" : "no")});
      if (!each.published->why.empty()) {
        notes += fmt::format("{}: {}\n", each.name, printable(each.published->why));
      }
    } else if (compared) {
      row.insert(row.end(), 2, std::string());
    }
    row.emplace_back(each.meaning + (each.is_weight && !unit.empty() ? ", in " + unit : ""));
    table.rows.push_back(row);
  }
  return render(table, Format::table) + (notes.empty() ? "" : "\n" + notes);
}

Table yield_rows(const std::vector<jobs::ModelYield>& models) {
  const bool named = !models.front().model.empty();
  Table table{{"quantity", "value"}};
  if (named) table.columns.insert(table.columns.begin(), "model");
  for (const jobs::ModelYield& own : models) {
    const auto add = [&](const std::string& quantity, const Cell& value) {
      std::vector<Cell>& row = table.rows.emplace_back();
      if (named) row.emplace_back(own.model);
      row.insert(row.end(), {quantity, value});
    };
    for (const jobs::YieldQuantity& each : own.quantities) add(each.name, each.value);
    add("year", std::int64_t{own.year});
  }
  return table;
}

int print_replacement_yield(const YieldSettings& chosen) {
  const jobs::ReplacementYields found = jobs::assess_replacement_yield(chosen, console());
  if (chosen.format != Format::table) {
    print(render(yield_rows(found.models), chosen.format));
    return 0;
  }
  for (const jobs::ModelYield& own : found.models) {
    if (!own.model.empty()) print(printable(own.model) + "\n");
    print(yield_text(own.quantities, found.weight_unit) + "\n");
  }
  print("Every parameter is at its median, and nothing varies from year to year.\n");
  return 0;
}

void declare_replacement_yield(Command& command) {
  auto& chosen = command.settings<YieldSettings>();
  add_study_options(command, chosen.source);
  command.option("--year", "YEAR", chosen.year, 0, 11999,
                 "The calendar year to look ahead to (default: that of the study's published "
                 "values, or else CurrentYr + 9)");
  command.option("--model", "NAME", chosen.model, "One model of a set (default: each in turn)");
  add_format_option(command, chosen.format);
  command.examples = {
      "seamark assess replacement-yield configs/south_coast/model_3.yaml",
      "seamark assess replacement-yield configs/south_coast/reference_set.yaml --year 2025"};
  command.action = [&chosen] { return print_replacement_yield(chosen); };
}

const Registration kReplacementYieldCommand({690, "assess replacement-yield",
                                             "Find the constant catch that keeps SSB where it is",
                                             declare_replacement_yield});

}  // namespace
}  // namespace seamark::cli
