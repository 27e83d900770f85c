// Prints the performance table of `run` and `summary`.
#pragma once

#include <string>

#include "core/table.hpp"
#include "formats/table_text.hpp"
#include "jobs/results/score_rows.hpp"
#include "jobs/results/scores.hpp"
#include "results/scoring/performance.hpp"
#include "results/store/layout.hpp"

namespace seamark::cli {

/// As text, the table comes with its legend and caveats. With CSV and JSON, the caveats go to
/// standard error.
void print_performance(const jobs::Scores& scores, Format format,
                       jobs::SetView view = jobs::SetView::usual);

/// A figure's value as the text tables show it.
[[nodiscard]] std::string rounded_value(double value, const results::Measure& measure);
[[nodiscard]] std::string rounded_error(const results::Figure& figure);
/// The heading of a measure's column.
[[nodiscard]] std::string heading(const results::Measure& measure);

/// A table of text, cut into as many as fit a screen. Each repeats the first column.
[[nodiscard]] std::string in_panels(Table table);

}  // namespace seamark::cli
