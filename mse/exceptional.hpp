// Where real observations fall among those that a study simulated under one procedure.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/scoring/pool.hpp"

namespace seamark::mse {

/// One series that is monitored in the real fishery.
struct MonitoredSeries {
  std::string name;
  obs::Stream stream = obs::kCatch;
  int column = 0;  ///< The area of CPUE, from 0.
  Place place;
  std::map<int, double> observed;  ///< By calendar year.
  /// A row for each simulation of what it observed in every year, from the first of history.
  std::vector<std::vector<double>> simulated;
  int survey =
      -1;  ///< If it is a survey, its position among the study's. The stream is then kIndex.
  bool is_real = false;  ///< Whether it continues a series of the study's real past.

  /// Whether only its changes mean anything, and not its unit.
  [[nodiscard]] bool is_index() const;
  /// What each simulation observed in one year, counted from 0.
  [[nodiscard]] std::vector<double> in_year(std::size_t year) const;
};

/// Runs the procedure again and fills each series' `simulated`. `landings` are the stored ones, a
/// row of projection years for each simulation; one that failed has NaN there and is left out.
/// Returns the number of simulations whose landings now differ.
std::int64_t simulate_monitoring(const Study& study, Procedure procedure,
                                 std::span<const double> landings, int threads,
                                 std::vector<MonitoredSeries>& series);

/// Puts each simulated index in the real one's unit, by matching their means over the historical
/// years that were observed. Returns the number of those years; with none, nothing changes.
int rescale_to_history(MonitoredSeries& series, int first_year, int last_historical_year);

/// The central interval and median of simulated values.
struct ExpectedRange {
  ExpectedRange(std::span<const double> simulated, double interval, const results::Pool& pool);
  /// -1 below the interval, 1 above it, and otherwise 0. Its ends are inside it.
  [[nodiscard]] int side_of(double value) const;

  double low, median, high;
};

/// The weighted percentage of simulated values below this one, with ties counted as half.
[[nodiscard]] double percentile_among(std::span<const double> simulated, double value,
                                      const results::Pool& pool);

}  // namespace seamark::mse
