// The biology file of `assess per-recruit` and `assess catch-curve`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "assess/per_recruit/cohort_draws.hpp"
#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"

namespace seamark::input {

struct CohortSex {
  std::string name;  ///< "male", "female" or "combined".
  Place place;
  assess::CohortBiology biology;
  std::optional<assess::CurrentF> current_f;
};

struct CohortScenario {
  std::string name;
  std::optional<double> m;  ///< Replaces the M of every sex.
  assess::CohortErrors errors;
};

struct CohortFile {
  std::string name;
  std::string length_unit;
  std::string weight_unit;
  std::vector<CohortSex> sexes;
  std::vector<CohortScenario> scenarios;
};

/// A catch curve does without `maxage` and the weights.
enum class CohortUse { per_recruit, catch_curve };

/// The result is usable only if no error was noted.
[[nodiscard]] CohortFile read_cohort_file(const Node& root, CohortUse use, Findings& findings);

}  // namespace seamark::input
