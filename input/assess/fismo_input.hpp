// What FISMO is given: a biology, a series of catches, and the published scenarios.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "assess/fismo/fismo.hpp"
#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "input/tables/choices.hpp"

namespace seamark::input {

struct FismoInputs {
  assess::FismoBiology biology{};
  assess::FismoSettings settings;
};

/// Reads the keys of a biology file, for a series of so many catches.
[[nodiscard]] FismoInputs read_fismo_biology(const Node& root, int years, Findings& findings);

struct FismoCatches {
  int first_year = 0;
  std::vector<double> values;  ///< One a year.
};

/// Reads the columns `year` and `catch`, in `unit` if both it and the table's are known. No year
/// may be left out. Throws InputError.
[[nodiscard]] FismoCatches read_fismo_catches(const std::string& path, const TableChoices& choices,
                                              const std::string& unit, Problems& notices);

struct FismoScenario {
  std::string name;
  FismoCatches catches;
  std::vector<std::string> overrides;  ///< Of the biology, as "key=value".
  /// Set for the worked example, which seeks no Fmsy and scales its numbers to this R0.
  std::optional<double> shown_r0;
};

/// Reads the text of configs/assess/fismo_scenarios.yaml.
[[nodiscard]] std::vector<FismoScenario> read_fismo_scenarios(std::string_view text);

}  // namespace seamark::input
