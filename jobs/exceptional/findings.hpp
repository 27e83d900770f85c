// What new observations show, as a table, in words and as a page.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "mse/exceptional.hpp"

namespace seamark::jobs {

struct Monitoring {
  std::string study;
  std::string procedure;
  double interval;
  int first_year;
  int last_historical_year;
  int last_year;
  std::vector<mse::MonitoredSeries> series;
  results::Pool pool;
  std::string weight_unit;
  std::string length_unit;
};

/// For each series, the years whose simulated observations the findings need.
[[nodiscard]] std::vector<std::set<int>> years_to_compare(const Monitoring& monitoring,
                                                          bool for_page);

class MonitoringFindings {
 public:
  /// Throws InputError if an observation has no simulated counterpart.
  MonitoringFindings(Monitoring monitoring, mse::SimulatedObservations simulated);

  /// A row for each observation in a projection year.
  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] std::string verdict() const;
  /// On luck and on scale.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  /// It needs the years that were chosen `for_page`.
  [[nodiscard]] std::string page() const;

 private:
  void note_scale(std::size_t position);
  /// Sets `unlucky` to 1 for each simulation that would itself be flagged.
  void place(std::size_t position, int year, std::vector<double>& unlucky);
  [[nodiscard]] std::string interval_in_words() const;

  Monitoring monitoring_;
  mse::SimulatedObservations simulated_;
  Table table_;
  std::vector<std::string> notes_;
  int flags_ = 0;
  std::int64_t fewest_simulations_ = INT64_MAX;
};

}  // namespace seamark::jobs
