#include "input/data_file_bins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace seamark::input {
namespace {

/// A row's lengths, or none unless there are two or more and each exceeds the one before.
std::vector<double> rising_lengths(const SheetRow* row, NamedRows& rows, Findings& findings) {
  const std::size_t earlier_errors = findings.errors.size();
  std::vector<double> lengths = rows.numbers(row, RowValues::not_negative);
  if (lengths.empty() || findings.errors.size() > earlier_errors) return {};
  if (lengths.size() == 1) findings.error(rows.place(*row), "needs two or more lengths");
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (std::isnan(lengths[i])) {
      findings.error(rows.place(*row, i), "a length is missing");
    } else if (i > 0 && lengths[i] <= lengths[i - 1]) {
      findings.error(rows.place(*row, i), fmt::format("{} follows {}, but the lengths must rise",
                                                      lengths[i], lengths[i - 1]));
    }
  }
  if (findings.errors.size() > earlier_errors) lengths.clear();
  return lengths;
}

/// Midpoints fix the edges only if the bins share one width w: edge = midpoint -+ w/2.
std::vector<double> edges_from_midpoints(const SheetRow* row, NamedRows& rows, Findings& findings) {
  std::vector<double> edges = rising_lengths(row, rows, findings);
  if (edges.empty()) return edges;
  const double width = (edges.back() - edges.front()) / static_cast<double>(edges.size() - 1);
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (std::abs(edges[i] - edges[i - 1] - width) <= 0.01 * width) continue;
    findings.error(rows.place(*row, i),
                   "the midpoints are not evenly spaced; give the edges in 'CAL_bins'");
    return {};
  }
  edges.push_back(edges.back() + width);
  for (double& edge : edges) edge = std::max(0.0, edge - width / 2);
  return edges;
}

}  // namespace

std::vector<double> read_bin_edges(NamedRows& rows, Findings& findings) {
  const SheetRow* const stated = rows.take(item_rows()[SEAMARK_LENGTH_BINS].spellings());
  const SheetRow* const midpoints = rows.take({kMidpointsRow});
  std::vector<double> edges = rising_lengths(stated, rows, findings);
  return edges.empty() ? edges_from_midpoints(midpoints, rows, findings) : edges;
}

}  // namespace seamark::input
