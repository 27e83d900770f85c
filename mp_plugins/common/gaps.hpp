// How rules read an index that is not observed every year.
#pragma once

#include <algorithm>
#include <cmath>
#include <seamark/procedure.hpp>
#include <string>
#include <vector>

namespace seamark::mp {

/// The most missing years in a row that a rule looks across: a survey in every fifth year.
inline constexpr int kLongestGap = 4;

/// The last `years` of a series, or as many more as it takes to hold `fewest` values. The window is
/// not widened if it has no gap, or across one longer than kLongestGap.
inline Series window_holding(const Series& series, int years, int fewest = 1) {
  const int wanted = std::min(fewest, years);
  int found = 0;
  int gap = 0;
  for (int back = 1; back <= series.size() && gap <= kLongestGap; ++back) {
    gap = is_missing(series[series.size() - back]) ? gap + 1 : 0;
    if (gap == 0 && ++found == wanted) return series.last(std::max(back, years));
  }
  return series.last(years);
}

/// The series up to its latest value, or all of it if that is over kLongestGap years before the
/// end.
inline Series to_latest_value(const Series& series) {
  return series.first(series.size() + 1 - window_holding(series, 1).size());
}

/// The value at a position. Between the values of years a and b it is taken to change at a constant
/// rate:
///
///   I[y] = I[a] (I[b] / I[a])^((y - a) / (b - a))
///
/// It is missing if the gap is longer than kLongestGap, or if either value is not positive.
inline double interpolated(const Series& series, int y) {
  if (!is_missing(series[y])) return series[y];
  int a = y - 1;
  int b = y + 1;
  while (is_missing(series[a]) && y - a <= kLongestGap) --a;
  while (is_missing(series[b]) && b - y <= kLongestGap) ++b;
  if (b - a - 1 > kLongestGap || !(series[a] > 0.0 && series[b] > 0.0)) return kMissing;
  return series[a] * std::pow(series[b] / series[a], static_cast<double>(y - a) / (b - a));
}

/// The last `years` up to the index's latest value, with gaps interpolated, and those years'
/// catches.
class BridgedIndex {
 public:
  /// Warns if it fills a gap, or ends before the data do.
  BridgedIndex(const Data& data, Call& call, int years) {
    const Series observed = to_latest_value(data.series(SEAMARK_INDEX));
    const int end = observed.size();
    catches_ = data.series(SEAMARK_CATCH).first(end).last(years);
    for (int year = end - years; year < end; ++year)
      values_.push_back(interpolated(observed, year));
    if (index().observed() < years) return;
    if (end < data.series(SEAMARK_INDEX).size()) {
      call.warn("production is calculated up to " + std::to_string(data.first_year() + end - 1) +
                ", the last year with an index");
    }
    if (observed.last(years).observed() < years)
      call.warn("gaps in the index are filled by interpolation");
  }

  [[nodiscard]] Series index() const { return {values_.data(), static_cast<int>(values_.size())}; }
  [[nodiscard]] Series catches() const { return catches_; }

 private:
  std::vector<double> values_;
  Series catches_;
};

}  // namespace seamark::mp
