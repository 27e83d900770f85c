// The parts of a metric's definition. Each comes with its plain words.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "formats/findings.hpp"
#include "formats/yaml/node.hpp"
#include "results/scoring/metrics.hpp"

namespace seamark::input {

struct QuantityReading {
  results::Quantity quantity;
  std::string words;
  std::string unit;
  bool higher_is_better = true;
  /// If it is a ratio, the highest threshold that could be meant. Above that lie percentages.
  double highest_threshold = HUGE_VAL;
};

struct YearsReading {
  results::Years years;  ///< Both are positions from 1.
  std::string words;
};

/// `quantity`, `relative_to`, `area`, `sex` and `fleet`.
[[nodiscard]] std::optional<QuantityReading> read_quantity(const Node& entry,
                                                           const results::Layout& layout,
                                                           Findings& findings);

/// `years` or `calendar_years`. With `only_last`, the range shrinks to its last year.
[[nodiscard]] YearsReading read_metric_years(const Node& entry, const results::Layout& layout,
                                             bool only_last, Findings& findings);

/// The keys that define a metric.
[[nodiscard]] const std::vector<std::string>& metric_definition_keys();

/// The values of `statistic`.
[[nodiscard]] std::vector<std::string> statistic_names();

/// All of them. The metric has no name yet.
[[nodiscard]] results::Metric read_metric_definition(const Node& entry,
                                                     const results::Layout& layout,
                                                     Findings& findings);

/// The position of the node's text in `choices`, or nothing after an error that lists them.
std::optional<std::size_t> read_one_of(const Node& node, const std::vector<std::string>& choices,
                                       Findings& findings);

}  // namespace seamark::input
