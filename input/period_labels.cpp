#include "input/period_labels.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <functional>
#include <string>

#include "input/cell_text.hpp"
#include "input/table_heading.hpp"

namespace seamark::input {
namespace {

using Times = std::vector<double>;

constexpr std::array kMonthNames{"january",   "february", "march",    "april",
                                 "may",       "june",     "july",     "august",
                                 "september", "october",  "november", "december"};
constexpr std::array kOrdinals{
    "first|one|i",  "second|two|ii",     "third|three|iii",   "fourth|four|iv", "fifth|five|v",
    "sixth|six|vi", "seventh|seven|vii", "eighth|eight|viii", "ninth|nine|ix",  "tenth|ten|x"};

struct LabelParts {
  Times numbers;
  int named_month = -1;  ///< Its position among them, if a month was given by name.
};

LabelParts parts_of_label(std::string_view label) {
  if (const auto plain = cell_number(label); plain && std::isfinite(*plain)) return {{*plain}};
  LabelParts parts;
  double ordinal = 0;
  for (const std::string& word : words_in(label)) {
    if (const auto number = plain_number(word); number && std::isfinite(*number)) {
      parts.numbers.push_back(*number);
    }
    for (std::size_t i = 0; i < kMonthNames.size(); ++i) {
      if (word.size() < 3 || !std::string_view(kMonthNames[i]).starts_with(word)) continue;
      parts.named_month = static_cast<int>(parts.numbers.size());
      parts.numbers.push_back(static_cast<double>(i + 1));
    }
    for (std::size_t i = 0; i < kOrdinals.size(); ++i) {
      if (is_listed(word, kOrdinals[i])) ordinal = static_cast<double>(i + 1);
    }
  }
  if (parts.numbers.empty() && ordinal > 0) parts.numbers = {ordinal};
  return parts;
}

/// Where a date has its year, month and day. One that is absent is at -1.
struct DateForm {
  int year;
  int month;
  int day;
};

/// In days. Any further numbers are the hour and the minute.
std::optional<Times> times_as_dates(const std::vector<LabelParts>& labels, DateForm form) {
  Times times;
  for (const auto& [numbers, named_month] : labels) {
    const double year = form.year < 0 ? 2000 : numbers[form.year];
    if (year > 9999 || numbers[form.month] > 12 || numbers[form.day] > 31) return std::nullopt;
    const std::chrono::year_month_day date(
        std::chrono::year(static_cast<int>(year)),
        std::chrono::month(static_cast<unsigned>(numbers[form.month])),
        std::chrono::day(static_cast<unsigned>(numbers[form.day])));
    if (!date.ok() || (named_month >= 0 && named_month != form.month)) return std::nullopt;
    times.push_back(static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()));
    if (numbers.size() >= 5) times.back() += (numbers[3] + numbers[4] / 60) / 24;
  }
  if (form.year < 0) unwrap_times(times, 366);
  return times;
}

double span_of_times(const Times& times) {
  const auto [first, last] = std::minmax_element(times.begin(), times.end());
  return *last - *first;
}

std::optional<Times> briefest_dates(const std::vector<LabelParts>& labels,
                                    const std::vector<DateForm>& forms) {
  std::optional<Times> best;
  for (const DateForm& form : forms) {
    const std::optional<Times> times = times_as_dates(labels, form);
    if (times && (!best || span_of_times(*times) < span_of_times(*best))) best = times;
  }
  return best;
}

/// A year with a month or a week, in either order, or else a date without its year.
std::optional<Times> times_of_pairs(const std::vector<LabelParts>& labels) {
  for (const std::size_t year : {0, 1}) {
    if (labels.front().numbers[year] < 1000) continue;
    double cycle = 12;
    for (const LabelParts& each : labels) {
      if (each.numbers[1 - year] > 12) cycle = std::max({cycle, 52.0, each.numbers[1 - year]});
    }
    Times times;
    for (const LabelParts& each : labels) {
      times.push_back(cycle * each.numbers[year] + each.numbers[1 - year]);
    }
    return times;
  }
  return briefest_dates(labels, {{-1, 1, 0}, {-1, 0, 1}});
}

}  // namespace

std::optional<Times> period_times(const std::vector<std::string_view>& labels) {
  Times times;
  for (const std::string_view label : labels) {
    if (const std::optional<int> year = season_year(label)) times.push_back(*year);
  }
  if (times.size() == labels.size()) return times;

  std::vector<LabelParts> parts;
  for (const std::string_view label : labels) {
    parts.push_back(parts_of_label(label));
    if (parts.back().numbers.size() != parts.front().numbers.size()) return std::nullopt;
  }
  const std::size_t size = parts.front().numbers.size();
  if (size == 0) return std::nullopt;
  if (size == 2) return times_of_pairs(parts);
  if (size > 2) return briefest_dates(parts, {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}});
  times.clear();
  for (const LabelParts& each : parts) times.push_back(each.numbers.front());
  if (parts.front().named_month == 0) unwrap_times(times, 12);
  return times;
}

void unwrap_times(Times& times, double cycle) {
  if (std::is_sorted(times.begin(), times.end()) || span_of_times(times) >= cycle) return;
  const auto from = [&](double start) {
    Times moved = times;
    for (double& each : moved) each += each < start ? cycle : 0.0;
    return moved;
  };
  // The rows may be in order, forwards or backwards, but for the turn.
  const Times forwards = from(times.front());
  const Times backwards = from(times.back());
  const double span = span_of_times(times);
  if (std::is_sorted(forwards.begin(), forwards.end()) && span_of_times(forwards) <= span + 1) {
    times = forwards;
    return;
  }
  if (std::is_sorted(backwards.rbegin(), backwards.rend()) &&
      span_of_times(backwards) <= span + 1) {
    times = backwards;
    return;
  }
  // Otherwise only a long break shows where the season starts.
  Times sorted = times;
  std::sort(sorted.begin(), sorted.end());
  const auto gap = std::adjacent_find(sorted.begin(), sorted.end(),
                                      [&](double a, double b) { return b - a > cycle / 3; });
  if (gap != sorted.end() && cycle - span <= cycle / 10) times = from(gap[1]);
}

}  // namespace seamark::input
