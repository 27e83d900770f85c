// How the managers' report writes metrics, their values, and lists.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/text.hpp"
#include "report/kit/html.hpp"
#include "report/kit/scale.hpp"
#include "results/scoring/summary.hpp"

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
/// With every digit, for a script to read.
[[nodiscard]] std::string in_full(double value);

/// A metric's name, with its meaning for the pointer.
[[nodiscard]] Html metric_name(const results::Measure& measure);
[[nodiscard]] Axis metric_axis(const results::Measure& measure);
/// The value, with its sign turned so that more is better.
[[nodiscard]] double merit(const results::Measure& measure, double value);

/// A cell of a table that can be sorted: a value, with small print beneath.
[[nodiscard]] Html value_cell(double value, const Html& shown, const std::string& beneath,
                              Attributes attributes);

}  // namespace seamark::report
