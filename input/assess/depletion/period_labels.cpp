#include "input/assess/depletion/period_labels.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <functional>
#include <optional>
#include <string>

#include "formats/cell_text.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

using Times = std::vector<double>;
using Readings = std::vector<PeriodReading>;
using ReadingForm = PeriodReading::Form;

constexpr std::array kMonthNames{"january",   "february", "march",    "april",
                                 "may",       "june",     "july",     "august",
                                 "september", "october",  "november", "december"};
constexpr std::array kOrdinals{
    "first|one|i",  "second|two|ii",     "third|three|iii",   "fourth|four|iv", "fifth|five|v",
    "sixth|six|vi", "seventh|seven|vii", "eighth|eight|viii", "ninth|nine|ix",  "tenth|ten|x"};

struct LabelParts {
  Times numbers;
  int named_month = -1;  ///< Its position among them, if a month was given by name.
  std::string prefix;    ///< The other words, such as "week".
};

LabelParts parts_of_label(std::string_view label) {
  LabelParts parts;
  double ordinal = 0;
  for (const std::string& word : words_in(label)) {
    const std::size_t known = parts.numbers.size();
    if (const auto number = plain_number(word); number && std::isfinite(*number)) {
      parts.numbers.push_back(*number);
    }
    for (std::size_t i = 0; i < kMonthNames.size(); ++i) {
      if (word.size() < 3 || !std::string_view(kMonthNames[i]).starts_with(word)) continue;
      parts.named_month = static_cast<int>(parts.numbers.size());
      parts.numbers.push_back(static_cast<double>(i + 1));
    }
    if (is_listed(word, "am|pm") && known > 3) {
      parts.numbers[3] = std::fmod(parts.numbers[3], 12) + (word == "pm" ? 12 : 0);
    }
    const auto* const found = std::find_if(kOrdinals.begin(), kOrdinals.end(),
                                           [&](const char* each) { return is_listed(word, each); });
    if (found != kOrdinals.end()) {
      ordinal = static_cast<double>(found - kOrdinals.begin() + 1);
    } else if (parts.numbers.size() == known && !is_listed(word, "st|nd|rd|th")) {
      parts.prefix += word;
    }
  }
  if (parts.numbers.empty() && ordinal > 0) {
    parts.numbers = {ordinal};
  } else if (ordinal > 0) {
    parts.prefix += std::to_string(ordinal);
  }
  return parts;
}

bool is_full_year(double number) { return number >= 1500 && number <= 2200; }

/// Where a date has its year, month and day. One that is absent is at -1.
struct DateForm {
  int year;
  int month;
  int day;
};

/// In days. Any further numbers are the hour and the minute.
std::optional<Times> times_as_dates(const std::vector<LabelParts>& labels, DateForm form) {
  Times times;
  for (const auto& [numbers, named_month, prefix] : labels) {
    const double day = form.day < 0 ? 1 : numbers[form.day];
    const double year = form.year < 0 ? 2000 : numbers[form.year];
    if (year > 9999 || numbers[form.month] > 12 || day > 31) return std::nullopt;
    const std::chrono::year_month_day date(
        std::chrono::year(static_cast<int>(year)),
        std::chrono::month(static_cast<unsigned>(numbers[form.month])),
        std::chrono::day(static_cast<unsigned>(day)));
    if (!date.ok() || (named_month >= 0 && named_month != form.month)) return std::nullopt;
    times.push_back(static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()));
    if (numbers.size() >= 4) times.back() += numbers[3] / 24;
    if (numbers.size() >= 5) times.back() += numbers[4] / (24 * 60);
  }
  if (form.year < 0) unwrap_times(times, 366);
  return times;
}

double span_of_times(const Times& times) {
  const auto [first, last] = std::minmax_element(times.begin(), times.end());
  return *last - *first;
}

/// The briefest first. One that runs over years is dropped if another is far briefer.
Readings date_readings(const std::vector<LabelParts>& labels, const std::vector<DateForm>& forms) {
  constexpr double kLongSeason = 400;
  Readings readings;
  for (const DateForm& form : forms) {
    const std::optional<Times> times = times_as_dates(labels, form);
    if (!times) continue;
    const bool is_plain = form.year < 0 || span_of_times(*times) <= kLongSeason ||
                          is_full_year(labels.front().numbers[form.year]);
    readings.push_back(
        {*times, is_plain ? ReadingForm::calendar : ReadingForm::guess, form.year < 0 ? 366.0 : 0});
  }
  std::stable_sort(readings.begin(), readings.end(), [](const auto& a, const auto& b) {
    return span_of_times(a.times) < span_of_times(b.times);
  });
  if (readings.empty()) return readings;
  const double longest = std::max(kLongSeason, 3 * span_of_times(readings.front().times));
  std::erase_if(readings, [&](const auto& each) { return span_of_times(each.times) > longest; });
  return readings;
}

/// A year with a month or a week, in either order, or else a date without its year.
Readings pair_readings(const std::vector<LabelParts>& labels) {
  for (const std::size_t year : {0, 1}) {
    const auto fits = [&](const LabelParts& each) {
      return is_full_year(each.numbers[year]) && each.numbers[1 - year] <= 53;
    };
    if (!std::all_of(labels.begin(), labels.end(), fits)) continue;
    double cycle = 12;
    for (const LabelParts& each : labels) {
      if (each.numbers[1 - year] > 12) cycle = std::max({cycle, 52.0, each.numbers[1 - year]});
    }
    Times times;
    for (const LabelParts& each : labels) {
      times.push_back(cycle * each.numbers[year] + each.numbers[1 - year]);
    }
    return {{times, ReadingForm::calendar}};
  }
  return date_readings(labels, {{-1, 1, 0}, {-1, 0, 1}, {1, 0, -1}, {0, 1, -1}});
}

/// Dates without separators, such as 20201001, 01102020 and 202010.
Readings packed_date_readings(const Times& numbers) {
  std::vector<LabelParts> year_first;
  std::vector<LabelParts> year_last;
  std::vector<LabelParts> pairs;
  for (const double number : numbers) {
    const auto digits = [&](double from, double size) {
      return std::fmod(std::floor(number / from), size);
    };
    if (number < 1e5 || number >= 1e8) return {};
    if (is_full_year(digits(1e4, 1e4)))
      year_first.push_back({{digits(1e4, 1e4), digits(100, 100), digits(1, 100)}});
    if (is_full_year(digits(1, 1e4)) && number >= 1e6)
      year_last.push_back({{digits(1e6, 100), digits(1e4, 100), digits(1, 1e4)}});
    if (is_full_year(digits(100, 1e6))) pairs.push_back({{digits(100, 1e6), digits(1, 100)}});
  }
  Readings readings;
  if (pairs.size() == numbers.size()) readings = pair_readings(pairs);
  if (year_first.size() == numbers.size()) readings = date_readings(year_first, {{0, 1, 2}});
  if (readings.empty() && year_last.size() == numbers.size())
    readings = date_readings(year_last, {{2, 1, 0}, {2, 0, 1}});
  return readings;
}

Readings whole_number_readings(const Times& numbers) {
  if (Readings dates = packed_date_readings(numbers); !dates.empty()) return dates;
  return {{numbers, ReadingForm::whole_numbers}};
}

Readings worded_readings(const std::vector<std::string_view>& labels) {
  std::vector<LabelParts> parts;
  for (const std::string_view label : labels) {
    parts.push_back(parts_of_label(label));
    const std::size_t size = parts.front().numbers.size();
    if (size == 0 || parts.back().numbers.size() != size) return {};
    // Codes such as K7 and A2 are not numbered in one series. A date may name its weekday.
    if (size < 3 && parts.front().named_month < 0 && parts.back().prefix != parts.front().prefix)
      return {};
  }
  const std::size_t size = parts.front().numbers.size();
  if (size > 2) return date_readings(parts, {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}});
  const bool is_clock = size == 2 && labels.front().find(':') != std::string_view::npos;
  if (size == 2 && !is_clock) return pair_readings(parts);
  Times times;
  for (const LabelParts& each : parts)
    times.push_back(each.numbers.front() + (is_clock ? each.numbers.back() / 60 : 0));
  if (!is_clock && parts.front().named_month < 0) return whole_number_readings(times);
  const double cycle = is_clock ? 24 : 12;
  unwrap_times(times, cycle);
  return {{times, is_clock ? ReadingForm::guess : ReadingForm::calendar, cycle}};
}

}  // namespace

Readings period_readings(const std::vector<std::string_view>& labels) {
  Times years;
  Times numbers;
  for (const std::string_view label : labels) {
    if (const std::optional<int> year = season_year(label)) years.push_back(*year);
    if (const double number = cell_number(label).value_or(NAN); std::isfinite(number))
      numbers.push_back(number);
  }
  if (years.size() == labels.size()) return {{years, ReadingForm::calendar}};
  if (numbers.size() < labels.size()) return worded_readings(labels);
  if (std::all_of(numbers.begin(), numbers.end(), [](double n) { return n == std::floor(n); }))
    return whole_number_readings(numbers);
  // 3.10 may be a number or a date, and its last zero makes a date the likelier.
  Readings readings = worded_readings(labels);
  const bool has_zero = std::any_of(labels.begin(), labels.end(),
                                    [](std::string_view label) { return label.ends_with(".10"); });
  readings.insert(has_zero ? readings.end() : readings.begin(), {numbers, ReadingForm::guess});
  return readings;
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
