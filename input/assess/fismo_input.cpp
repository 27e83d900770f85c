#include "input/assess/fismo_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/yaml/yaml.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/table.hpp"
#include "input/values.hpp"

namespace seamark::input {

FismoInputs read_fismo_biology(const Node& root, int years, Findings& findings) {
  std::vector<std::string> known;
  const auto find = [&](const char* key, bool required) {
    known.emplace_back(key);
    const Node* node = root.find(key);
    if (node == nullptr && required) findings.error(root.place_of(key), "is missing");
    return node;
  };
  const auto number = [&](const char* key, const om::Bounds& bounds, bool required = true) {
    const Node* node = find(key, required);
    return node != nullptr ? read_number(*node, bounds, findings) : std::nullopt;
  };
  const auto whole = [&](const char* key, int low, int high, bool required = true) {
    const Node* node = find(key, required);
    return node != nullptr ? read_whole(*node, {1.0 * low, 1.0 * high}, findings) : std::nullopt;
  };
  constexpr om::Bounds kAboveZero{0.0, HUGE_VAL, true};
  constexpr om::Bounds kRate{0.0, 5.0, true};
  constexpr int kOldest = 300;

  // A faulty value leaves an error behind, so what stands in for it here is never used.
  FismoInputs inputs;
  assess::FismoBiology& life = inputs.biology;
  life.max_age = whole("maxage", 2, kOldest).value_or(kOldest);
  life.m = number("M", kRate).value_or(1);
  life.growth = {number("Linf", kAboveZero).value_or(1), number("K", kAboveZero).value_or(1),
                 number("t0", {-kOldest, kOldest}).value_or(0), number("a", kAboveZero).value_or(1),
                 number("b", kRate).value_or(1)};
  life.growth.weight_a /= number("weights_per_catch_unit", kAboveZero).value_or(1);
  life.maturity_age = whole("maturity_age", 1, life.max_age).value_or(1);
  life.capture_age = whole("capture_age", 1, life.max_age).value_or(1);
  life.alpha = number("alpha", {0.0, 100.0}).value_or(0);

  assess::FismoSettings& settings = inputs.settings;
  settings.f0 = number("F0", kRate, false);
  settings.mean_years =
      whole("mean_years", 1, years, false).value_or(std::min(settings.mean_years, years));
  settings.max_f = number("max_F", kRate, false).value_or(settings.max_f);
  settings.max_restarts = whole("max_restarts", 0, 1000, false).value_or(settings.max_restarts);
  reject_unknown_keys(root, known, findings);
  return inputs;
}

FismoCatches read_fismo_catches(const std::string& path, const TableChoices& choices,
                                const std::string& unit, Problems& notices) {
  const Table table = read_table(path, choices, {"year", "catch"}, notices);
  const std::size_t position = table.column("catch");
  if (column_key(table.names()[position]) == "year")
    throw InputError({"--column"}, "years are not catches");
  table.check_one_series(notices);
  const double factor = table.factor_to(unit, position, notices);
  const auto rows = table.rows_by_year();
  FismoCatches catches{rows.begin()->first, {}};
  for (const auto& [year, row] : rows) {
    const auto expected = catches.first_year + std::ssize(catches.values);
    if (year != expected) {
      throw InputError({path, row->line},
                       fmt::format("{} is missing; every year needs a catch", expected));
    }
    catches.values.push_back(factor * table.number(*row, position, {0.0, HUGE_VAL}));
  }
  return catches;
}

std::vector<FismoScenario> read_fismo_scenarios(std::string_view text) {
  Findings findings;
  const Node root = parse_yaml(std::string(text), {"the built-in scenarios"}, findings);
  const auto year_in = [](const Node& map, const char* key) {
    return std::stoi(map.find(key)->text);
  };
  const int first_year = year_in(root, "first_year");
  std::vector<FismoScenario> scenarios;
  for (const Node& entry : root.find("scenarios")->children) {
    FismoScenario scenario{entry.name, {year_in(entry, "from"), {}}, {}, {}};
    const Node& series = *root.find("catches")->find(entry.find("catches")->text);
    for (int year = scenario.catches.first_year; year <= year_in(entry, "to"); ++year) {
      scenario.catches.values.push_back(
          read_number(series.children.at(year - first_year), findings).value_or(0));
    }
    for (const Node& each : entry.find("set")->children) scenario.overrides.push_back(each.text);
    if (const Node* shown = entry.find("shown_R0")) scenario.shown_r0 = parse_number(shown->text);
    scenarios.push_back(scenario);
  }
  throw_if_any(findings.errors);
  return scenarios;
}

}  // namespace seamark::input
