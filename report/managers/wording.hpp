// How the managers' report writes metrics, their values, and lists.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/kit/html.hpp"
#include "report/kit/scale.hpp"
#include "results/scoring/performance.hpp"

namespace seamark::report {

/// Such as "1 future" or "1,000 futures".
[[nodiscard]] std::string counted(std::int64_t count, const std::string& noun);
/// A note that a figure is left out, unless the history and the projection hold all its series.
[[nodiscard]] Html not_stored(const results::Layout& layout, const std::string& figure,
                              const std::vector<std::string>& series);

/// A metric's value. "Never" and "always" are not reached by rounding.
[[nodiscard]] std::string shown_value(double value);
/// A margin of error, or a difference.
[[nodiscard]] std::string shown_amount(double amount);
/// A value's standard error, with its sign: "±0.012". One that is only rounding error shows as 0.
[[nodiscard]] std::string shown_error(double value, double se);
/// To five digits, which is finer than any drawing, and keeps the page small.
[[nodiscard]] double as_drawn(double value);
/// With every digit, for a script to read.
[[nodiscard]] std::string in_full(double value);

/// Whether a measure reads as a percentage, as a chance or a ratio does.
[[nodiscard]] inline bool is_percent(const results::Measure& measure) {
  return measure.unit.empty();
}

/// Such as "97%" or "1,250". "Never" and "always" are not reached by rounding, and nor is a `bar`.
[[nodiscard]] std::string plain_value(const results::Measure& measure, double value,
                                      const std::vector<double>& bars = {});

/// Such as "At least 90%".
[[nodiscard]] std::string plain_bar(const results::Measure& measure,
                                    const results::Objective& objective);

/// The levels that objectives set for a measure.
[[nodiscard]] std::vector<double> bars_on(const results::Scorecard& card, std::size_t measure);

/// The sentence with a full stop, if it lacks one.
[[nodiscard]] std::string with_stop(std::string sentence);

/// The value, with its sign turned so that more is better.
[[nodiscard]] double merit(const results::Measure& measure, double value);

/// A cell of a table that can be sorted: a value, with small print beneath.
[[nodiscard]] Html value_cell(double value, const Html& shown, const std::string& beneath,
                              Attributes attributes);

}  // namespace seamark::report
