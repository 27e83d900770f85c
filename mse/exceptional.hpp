// Where real observations fall among those that a study simulated under one procedure.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "mse/host/advisor.hpp"
#include "mse/study.hpp"
#include "results/scoring/pool.hpp"
#include "results/store/scratch.hpp"

namespace seamark::mse {

/// One series that is monitored in the real fishery.
struct MonitoredSeries {
  std::string name;
  obs::Stream stream = obs::kCatch;
  int column = 0;  ///< The area of CPUE, from 0.
  Place place;
  std::map<int, double> observed;  ///< By calendar year.
  int survey =
      -1;  ///< If it is a survey, its position among the study's. The stream is then kIndex.
  bool is_real = false;  ///< Whether it continues a series of the study's real past.

  /// Whether only its changes mean anything, and not its unit.
  [[nodiscard]] bool is_index() const;
  /// How many of its observations are of this year or earlier.
  [[nodiscard]] int years_observed_by(int year) const;
};

/// What every simulation observed in some years of each series. Unless they are few, the values
/// are on the disk, and only those that are asked for are in memory.
class SimulatedObservations {
 public:
  /// `years` has the calendar years that are kept of each series.
  SimulatedObservations(const std::vector<std::set<int>>& years, std::int64_t nsim);

  /// A position among the series, and a calendar year.
  using Column = std::pair<std::size_t, int>;
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] std::int64_t nsim() const { return nsim_; }

  /// Takes the values of some consecutive simulations, one column after another.
  void put(std::int64_t first, std::span<const double> values);
  /// By simulation. Throws std::out_of_range if that year of the series is not kept.
  [[nodiscard]] std::vector<double> in_year(std::size_t series, int year) const;

 private:
  std::vector<Column> columns_;
  std::int64_t nsim_;
  results::Scratch values_;
};

/// Gives the stored landings of `count` simulations from `first`, a row of projection years for
/// each. One that failed has NaN there.
using StoredLandings = std::function<std::vector<double>(std::int64_t first, std::int64_t count)>;

struct RerunCounts {
  std::int64_t failed = 0;     ///< Simulations that failed in the run, whose observations are NaN.
  std::int64_t different = 0;  ///< Those whose landings now differ.
};

/// Runs the procedure again, fills `simulated`, and sets each series' `is_real`. An index that was
/// observed in historical years is put in the real one's unit, by matching each simulation's mean
/// over those years.
RerunCounts simulate_monitoring(const Study& study, Procedure procedure,
                                const StoredLandings& landings, int threads,
                                std::vector<MonitoredSeries>& series,
                                SimulatedObservations& simulated);

/// The central interval and median of simulated values.
struct ExpectedRange {
  ExpectedRange(std::span<const double> simulated, double interval, const results::Pool& pool);
  /// -1 below the interval, 1 above it, and otherwise 0. Its ends are inside it.
  [[nodiscard]] int side_of(double value) const;

  double low = 0.0;
  double median = 0.0;
  double high = 0.0;
};

/// The weighted percentage of simulated values below this one, with ties counted as half.
[[nodiscard]] double percentile_among(std::span<const double> simulated, double value,
                                      const results::Pool& pool);

}  // namespace seamark::mse
