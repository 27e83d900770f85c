#include "input/fishery/bins.hpp"

#include <fmt/format.h>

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
      findings.error(
          rows.place(*row, i),
          fmt::format("{} follows {}, but the lengths must increase", lengths[i], lengths[i - 1]));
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

/// A row of consecutive ages, whose last may be a plus group such as "12+".
SampledAges listed_ages(SheetRow row, double oldest, NamedRows& rows, Findings& findings) {
  const auto open = std::find_if(row.cells.begin(), row.cells.end(),
                                 [](const std::string& cell) { return cell.ends_with('+'); });
  const bool has_plus_group = open != row.cells.end();
  if (has_plus_group) open->pop_back();
  const std::vector<double> ages = rows.numbers(&row, RowValues::whole);
  for (std::size_t i = 0; i < ages.size(); ++i) {
    if (ages[i] == ages[0] + static_cast<double>(i) && !(ages[i] > oldest)) continue;
    findings.error(rows.place(row, i), "the ages must increase by 1, to at most 'Maximum age'");
    return {};
  }
  if (ages.empty()) return {};
  if (!has_plus_group) return {static_cast<std::size_t>(ages[0])};
  if (const auto at = static_cast<std::size_t>(open - row.cells.begin()); at < ages.size()) {
    findings.error(rows.place(row, at - 1), "only the last age can be a plus group");
  }
  return {static_cast<std::size_t>(ages.front()), static_cast<std::size_t>(ages.back())};
}

}  // namespace

SampledAges sampled_ages(const std::map<int, const SheetRow*>& compositions,
                         const mse::ItemValues& maximum_age, NamedRows& rows, Findings& findings) {
  const double oldest = maximum_age.rows > 0 ? maximum_age.values[0] : std::nan("");
  const SheetRow* const ages = rows.take({kAgesRow, "Ages"});
  if (ages != nullptr && plain_number(ages->cell(1)))
    return listed_ages(*ages, oldest, rows, findings);
  std::size_t longest = 0;
  for (const auto& [year, row] : compositions) {
    std::size_t values = row->cells.size() - 1;
    // A row with a cell for each age from 0 is whole, even if its last says NA.
    if (static_cast<double>(values) == oldest + 1) return {};
    while (values > 0 && is_missing_cell(row->cells[values])) --values;
    longest = std::max(longest, values);
  }
  if (longest == 0 || static_cast<double>(longest) != oldest) return {};
  findings.warn(rows.place(*compositions.begin()->second),
                fmt::format("the rows of CAA have {0} values, so they are read as ages 1 to {0}, "
                            "with none caught at age 0; a row 'Age' can list the ages",
                            longest));
  return {1};
}

std::vector<double> read_bin_edges(NamedRows& rows, Findings& findings) {
  const SheetRow* const stated = rows.take(item_rows()[SEAMARK_LENGTH_BINS].spellings());
  const SheetRow* const midpoints = rows.take({kMidpointsRow});
  std::vector<double> edges = rising_lengths(stated, rows, findings);
  return edges.empty() ? edges_from_midpoints(midpoints, rows, findings) : edges;
}

}  // namespace seamark::input
