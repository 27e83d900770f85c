// What new observations show, as a table, in words and as a page.
#pragma once

#include <cstdint>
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
  std::vector<mse::MonitoredSeries> series;
  results::Pool pool;
  std::string weight_unit;
  std::string length_unit;
};

class MonitoringFindings {
 public:
  /// Throws InputError if an observation has no simulated counterpart.
  explicit MonitoringFindings(Monitoring monitoring);

  /// A row for each observation in a projection year.
  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] std::string verdict() const;
  /// On luck and on scale.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] std::string page() const;

 private:
  void settle_scale(mse::MonitoredSeries& series);
  /// Sets `unlucky` to 1 for each simulation that would itself be flagged.
  void place(const mse::MonitoredSeries& series, int year, std::vector<double>& unlucky);
  [[nodiscard]] std::string interval_in_words() const;

  Monitoring monitoring_;
  Table table_;
  std::vector<std::string> notes_;
  int flags_ = 0;
  std::int64_t fewest_simulations_ = INT64_MAX;
};

}  // namespace seamark::jobs
