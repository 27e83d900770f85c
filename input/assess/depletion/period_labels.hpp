// Labels of periods, such as "3", "week 10", "May" or "2021-05-03", as points in time.
#pragma once

#include <string_view>
#include <vector>

namespace seamark::input {

/// One way to read a column's labels.
struct PeriodReading {
  enum class Form {
    whole_numbers,  ///< They may count periods, or be codes.
    calendar,       ///< Dates, months or years.
    guess           ///< As "3.10" is, which may be a number or a date.
  };
  std::vector<double> times;  ///< For each label: its own number, or days, weeks or months.
  Form form;
  double cycle = 0;  ///< After so many, the times start again. 0 if the labels do not show that.
};

/// Every plausible reading, the likeliest first. There is none if a label cannot be read, or the
/// labels are not of one form.
[[nodiscard]] std::vector<PeriodReading> period_readings(
    const std::vector<std::string_view>& labels);

/// Weeks, months and days start again after `cycle` of them. If the times run over such a turn, as
/// the months 11, 12, 1, 2 do, this adds a cycle to the later ones.
void unwrap_times(std::vector<double>& times, double cycle);

}  // namespace seamark::input
