// The page that sets new observations against those that were simulated.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"

namespace seamark::report {

/// One monitored series. Each of its lists has a value for each year, which may be NaN.
struct MonitoringFan {
  std::string name;
  std::string unit;
  Values years, low, median, high;
  Values past, inside, outside;  ///< The real observations: in history, and since.
};

struct MonitoringPage {
  std::string title;
  std::string subtitle;
  std::string verdict;
  bool flagged = false;
  std::string interval;  ///< Such as "95%".
  int last_historical_year = 0;
  std::vector<MonitoringFan> fans;
  Html table;
  std::vector<std::string> notes;
};

[[nodiscard]] std::string render_monitoring(const MonitoringPage& content);

}  // namespace seamark::report
