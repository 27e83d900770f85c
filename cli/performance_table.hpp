// Prints the performance table of `run` and `summary`.
#pragma once

#include "cli/table.hpp"
#include "results/layout.hpp"
#include "results/summary.hpp"

namespace seamark::cli {

/// As text, the table comes with its legend and caveats. With CSV and JSON, the caveats go to
/// standard error.
void print_performance(const results::Summary& summary, const results::Provenance& provenance,
                       Format format);

}  // namespace seamark::cli
