// Prints the performance table of `run` and `summary`.
#pragma once

#include "formats/table_text.hpp"
#include "results/scoring/performance.hpp"
#include "results/store/layout.hpp"

namespace seamark::cli {

/// What to show of a set. By default, text has every part, and CSV and JSON the pooled figures.
enum class SetView { usual, by_model, worst };

/// As text, the table comes with its legend and caveats. With CSV and JSON, the caveats go to
/// standard error.
void print_performance(const results::Summary& summary, const results::Scorecard& card,
                       const results::Provenance& provenance, Format format,
                       SetView view = SetView::usual);

/// The same from a results file, with its study's metrics and objectives.
void print_stored_performance(const std::string& path, Format format);

/// A figure's value as the text tables show it.
[[nodiscard]] std::string rounded_value(double value, const results::Measure& measure);
[[nodiscard]] std::string rounded_error(const results::Figure& figure);
/// The heading of a measure's column.
[[nodiscard]] std::string heading(const results::Measure& measure);

/// A table of text, cut into as many as fit a screen. Each repeats the first column.
[[nodiscard]] std::string in_panels(const Table& table);

}  // namespace seamark::cli
