#include "input/assess/depletion/period_order.hpp"

#include <algorithm>
#include <numeric>

namespace seamark::input {
namespace {

/// The steps between the different times, from the earliest to the latest.
std::vector<double> steps_between(std::vector<double> times) {
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  std::adjacent_difference(times.begin(), times.end(), times.begin());
  times.erase(times.begin());
  return times;
}

std::vector<std::size_t> rows_by_time(const std::vector<double>& times) {
  std::vector<std::size_t> rows(times.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::stable_sort(rows.begin(), rows.end(),
                   [&](std::size_t a, std::size_t b) { return times[a] < times[b]; });
  return rows;
}

/// Numbers that are evenly spaced or have few gaps, in any order; or looser ones that were plainly
/// reversed, sorted as text, or counted twice over.
bool is_run_of_periods(const std::vector<double>& times,
                       const std::vector<std::string_view>& labels) {
  constexpr double kCloseStep = 1.5;
  constexpr double kLooseStep = 8;
  const std::vector<double> steps = steps_between(times);
  if (steps.empty()) return true;
  const double mean = std::reduce(steps.begin(), steps.end()) / static_cast<double>(steps.size());
  const bool is_even = std::equal(steps.begin() + 1, steps.end(), steps.begin());
  if (mean <= kCloseStep || (is_even && (steps.size() > 2 || mean <= kLooseStep))) return true;
  return mean <= kLooseStep && times.size() > 3 &&
         (std::is_sorted(times.rbegin(), times.rend()) ||
          std::is_sorted(labels.begin(), labels.end()) || 2 * (steps.size() + 1) <= times.size());
}

/// Whether the longest break lies outside the times, so that it shows where the season starts.
bool shows_its_start(const PeriodReading& reading) {
  const std::vector<double> steps = steps_between(reading.times);
  if (reading.cycle == 0 || steps.empty()) return true;
  const double outside = reading.cycle - std::reduce(steps.begin(), steps.end());
  return outside <= 0 || *std::max_element(steps.begin(), steps.end()) <= outside;
}

}  // namespace

bool may_run_over_turns(const PeriodReading& reading, const std::vector<std::string_view>& labels) {
  const auto& [times, form, cycle] = reading;
  if (cycle == 0 || *std::max_element(times.begin(), times.end()) -
                            *std::min_element(times.begin(), times.end()) >
                        cycle) {
    return false;
  }
  int turns = 0;
  double longest = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double step = times[i] - times[i - 1];
    turns += step < 0 ? 1 : 0;
    longest = std::max(longest, step < 0 ? step + cycle : step);
  }
  // Fishing may also have stopped for the winter, as in July, August, April, May.
  const bool has_one_break = (cycle <= 31 || form != PeriodReading::Form::whole_numbers) &&
                             turns == 1 && times.back() < times.front() &&
                             !std::is_sorted(labels.begin(), labels.end());
  return longest <= cycle / 3 || has_one_break;
}

bool give_one_order(const std::vector<PeriodReading>& readings,
                    const std::vector<std::string_view>& labels) {
  return std::all_of(readings.begin(), readings.end(), [&](const PeriodReading& each) {
    const bool is_plain = each.form == PeriodReading::Form::whole_numbers
                              ? is_run_of_periods(each.times, labels)
                              : each.form == PeriodReading::Form::calendar && shows_its_start(each);
    return is_plain && rows_by_time(each.times) == rows_by_time(readings.front().times);
  });
}

}  // namespace seamark::input
