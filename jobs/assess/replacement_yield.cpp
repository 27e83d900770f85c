// seamark assess replacement-yield: the constant catch that keeps spawning biomass where it is.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "cli/console.hpp"
#include "jobs/study/loaded_study.hpp"
#include "jobs/study/model_choice.hpp"
#include "formats/table_text.hpp"
#include "jobs/assess/yield_quantities.hpp"
#include "input/study/reader.hpp"

namespace seamark::cli {
namespace {

struct YieldSettings {
  StudySource source;
  std::string model;
  int year = -1;  ///< Negative if not given.
  Format format = Format::table;
};

/// The positions of the models to assess: the one named, or else all.
std::vector<std::size_t> models_to_assess(const mse::Study& study, const std::string& name) {
  if (!name.empty()) return {chosen_model(study, name)};
  std::vector<std::size_t> positions(study.model_count());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

int yield_year(const om::Model& model, int asked) {
  if (asked < 0) return default_yield_year(model);
  if (asked >= model.current_year + 2) return asked;
  throw InputError({"--year"}, fmt::format("must be {} or later, because the first projected catch "
                                           "changes the SSB of that year and none before",
                                           model.current_year + 2));
}

std::string yield_text(const std::vector<YieldQuantity>& quantities, const std::string& unit) {
  const bool compared = std::any_of(quantities.begin(), quantities.end(),
                                    [](const YieldQuantity& each) { return each.published; });
  Table table{{"quantity", "value"}};
  if (compared) table.columns.insert(table.columns.end(), {"published", "fitted"});
  table.columns.emplace_back("meaning");
  std::string notes;
  for (const YieldQuantity& each : quantities) {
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

int assess_replacement_yield(const YieldSettings& chosen) {
  const input::StudyReading reading =
      input::read_study(chosen.source.path, chosen.source.overrides);
  print_warnings(reading.warnings);
  throw_if_any(reading.errors);
  const mse::Study& study = reading.study;
  const bool named = !study.set.empty() && chosen.model.empty();
  Table table{{"quantity", "value"}};
  if (named) table.columns.insert(table.columns.begin(), "model");
  std::string text;
  for (const std::size_t position : models_to_assess(study, chosen.model)) {
    const int year = yield_year(study.model_at(position), chosen.year);
    const std::vector<YieldQuantity> quantities = yield_quantities(study, position, year);
    const auto add = [&](const std::string& quantity, const Cell& value) {
      std::vector<Cell>& row = table.rows.emplace_back();
      if (named) row.emplace_back(study.set[position].record.name);
      row.insert(row.end(), {quantity, value});
    };
    for (const YieldQuantity& each : quantities) add(each.name, each.value);
    add("year", std::int64_t{year});
    if (named) text += printable(study.set[position].record.name) + "\n";
    text += yield_text(quantities, study.weight_unit) + "\n";
  }
  text += "Every parameter is at its median, and nothing varies from year to year.\n";
  print(chosen.format == Format::table ? text : render(table, chosen.format));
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
  command.action = [&chosen] { return assess_replacement_yield(chosen); };
}

const Registration kReplacementYieldCommand({690, "assess replacement-yield",
                                             "Find the constant catch that keeps SSB where it is",
                                             declare_replacement_yield});

}  // namespace
}  // namespace seamark::cli
