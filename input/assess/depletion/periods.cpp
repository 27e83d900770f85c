#include "input/assess/depletion/periods.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "input/assess/depletion/period_labels.hpp"
#include "input/assess/depletion/period_order.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input {
namespace {

struct PeriodKind {
  std::string_view names;
  double cycle;  ///< After so many, the count may start again. 0 if it never does.
};

constexpr auto kPeriodKinds = std::to_array<PeriodKind>({
    {"year|yr", 0},
    {"quarter|qtr", 4},
    {"month|mon|mes|mois", 12},
    {"fortnight|biweek", 26},
    {"week|wk|semana|semaine|week of year|week of season", 52},
    {"date|fecha|datetime|date time|timestamp|week ending|week starting", 0},
    {"doy|day of year|julian day|jday|yday", 365},
    {"day|night|dia|jour|day of season", 31},
    {"period|pass|run|removal|occasion|visit|session|round|sweep|step|timestep|interval|order|"
     "sequence|seq|event|haul|trip|set|tow|lift|dive",
     0},
});

/// By the last word of a name such as "fishing week" or "pass no".
const PeriodKind* period_kind(std::string_view name) {
  std::vector<std::string> words = words_in(Heading(name).stem);
  std::erase_if(words, [](const auto& word) { return is_listed(word, "no|nr|num|number|id"); });
  if (words.empty() || Heading(name).mentions("per|catch|effort|cpue|soak")) return nullptr;
  for (const std::string& tried : {fmt::to_string(fmt::join(words, " ")), words.back()}) {
    for (const PeriodKind& kind : kPeriodKinds) {
      if (is_listed(tried, kind.names)) return &kind;
    }
  }
  return nullptr;
}

std::vector<std::string_view> labels_in(std::span<const SheetRow* const> rows, std::size_t column) {
  std::vector<std::string_view> labels;
  for (const SheetRow* row : rows) labels.push_back(row->cell(column));
  return labels;
}

/// Whether the numbers are 1, 2, 3 and so on, or the same from 0, in any order.
bool is_count(std::vector<double> times) {
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times.size() >= 3 && (times.front() == 0 || times.front() == 1) &&
         times.back() - times.front() + 1 == static_cast<double>(times.size());
}

/// A column of any other name may order the rows, if it numbers them.
void note_other_orders(const Table& table, const std::vector<const SheetRow*>& rows,
                       Problems& notices) {
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    if (table.has_role(column)) continue;
    const std::vector<PeriodReading> readings = period_readings(labels_in(rows, column));
    const auto rises = [](const PeriodReading& each) { return std::ranges::is_sorted(each.times); };
    if (readings.empty() || std::any_of(readings.begin(), readings.end(), rises)) continue;
    const std::string& name = table.names()[column];
    if (!is_count(readings.front().times) && !Heading(name).mentions("time|t|sample")) continue;
    notices.push_back(
        {{table.file()},
         fmt::format("the rows are fitted in the order given, but the column {} suggests another "
                     "order; if that is the order of fishing, give {}",
                     quoted_cell(name), table.choices().column_hint("period", name))});
  }
}

struct TimedRow {
  std::vector<double> time;  ///< By each column.
  const SheetRow* row;
};

bool is_earlier_row(const TimedRow& a, const TimedRow& b) { return a.time < b.time; }

bool are_in_order(const std::vector<TimedRow>& timed) {
  return std::is_sorted(timed.begin(), timed.end(), is_earlier_row);
}

bool have_own_times(std::vector<TimedRow> timed) {
  std::sort(timed.begin(), timed.end(), is_earlier_row);
  const auto is_same = [](const TimedRow& a, const TimedRow& b) { return a.time == b.time; };
  return std::adjacent_find(timed.begin(), timed.end(), is_same) == timed.end();
}

std::vector<TimedRow> with_times(std::vector<TimedRow> timed, const PeriodReading& reading) {
  for (std::size_t i = 0; i < timed.size(); ++i) timed[i].time.push_back(reading.times[i]);
  return timed;
}

/// The reading by which the rows are in order, or else one that leaves no doubt that they are not.
/// `timed` holds the times of the longer periods, if any.
std::optional<PeriodReading> sure_reading(const std::vector<std::string_view>& labels,
                                          const PeriodKind* kind,
                                          const std::vector<TimedRow>& timed, PeriodOrder order) {
  std::vector<PeriodReading> readings = period_readings(labels);
  const bool is_first = timed.front().time.empty();
  for (PeriodReading& each : readings) {
    if (each.form == PeriodReading::Form::whole_numbers && kind != nullptr) {
      each.cycle = kind->cycle;
      if (is_first) unwrap_times(each.times, each.cycle);
      // A day is plain within its month, and so is a year that is written in full.
      const bool are_years = kind == &kPeriodKinds.front() && std::ranges::min(each.times) >= 1500;
      if (are_years || (!is_first && each.cycle > 0))
        each = {each.times, PeriodReading::Form::calendar, each.cycle};
    }
    if (are_in_order(with_times(timed, each))) return each;
  }
  if (readings.empty()) return std::nullopt;
  if (order == PeriodOrder::labels) return readings.front();
  for (PeriodReading& each : readings) {
    if (are_in_order(timed) && may_run_over_turns(each, labels)) return std::nullopt;
    if (!is_first) each.cycle = 0;
  }
  return give_one_order(readings, labels) ? std::optional(readings.front()) : std::nullopt;
}

/// As in "week '3'".
std::string period_name(const Table& table, const std::vector<std::size_t>& columns,
                        const TimedRow& timed) {
  std::vector<std::string> parts;
  parts.reserve(columns.size());
  for (const std::size_t column : columns) {
    parts.push_back(table.names()[column] + " " + quoted_cell(timed.row->cell(column)));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

/// The name of the first unused column in which two rows differ, for a hint.
std::string parting_column(const Table& table, const SheetRow& one, const SheetRow& other) {
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    if (!table.has_role(i) && one.cell(i) != other.cell(i)) return table.names()[i];
  }
  return "NAME";
}

void check_repeats(const Table& table, const std::vector<std::size_t>& columns,
                   const std::vector<TimedRow>& timed, bool were_in_order, Problems& notices) {
  bool is_noted = false;
  for (std::size_t i = 1; i < timed.size(); ++i) {
    if (timed[i].time != timed[i - 1].time) continue;
    const SheetRow& row = *timed[i].row;
    const SheetRow& other = *timed[i - 1].row;
    const Place place{table.file(), row.line};
    const std::string repeat = fmt::format("{} is repeated from line {}",
                                           period_name(table, columns, timed[i]), other.line);
    if (row.cells == other.cells) {
      throw InputError(place, repeat + " with the same values, which would count its catch twice");
    }
    const std::string remedy =
        fmt::format("Add up the rows of each period or, if they are of separate stocks, give {}",
                    table.choices().column_hint("site", parting_column(table, row, other)));
    if (!were_in_order) {
      throw InputError(place, fmt::format("{}, so the order is unknown. {}. If they were fished in "
                                          "the order of the file, give --order file",
                                          repeat, remedy));
    }
    if (std::exchange(is_noted, true)) continue;
    notices.push_back({place, fmt::format("{}, and the rows are taken to have been fished one "
                                          "after another. {}",
                                          repeat, remedy)});
  }
}

/// A gap is a step in the last column that is over half as long again as the middle one.
void note_gaps(const Table& table, const std::vector<std::size_t>& columns,
               const std::vector<TimedRow>& timed, Problems& notices) {
  constexpr std::size_t kMostNamed = 5;
  const auto step_to = [&](std::size_t i) {
    return timed[i].time.back() - timed[i - 1].time.back();
  };
  std::vector<double> steps;
  for (std::size_t i = 1; i < timed.size(); ++i) {
    if (step_to(i) > 0.0) steps.push_back(step_to(i));
  }
  if (steps.empty()) return;
  std::sort(steps.begin(), steps.end());
  const double usual = steps.front() == 1.0 ? 1.0 : steps[(steps.size() - 1) / 2];
  std::vector<std::string> gaps;
  int line = 0;
  for (std::size_t i = 1; i < timed.size(); ++i) {
    if (step_to(i) <= 1.5 * usual) continue;
    if (gaps.empty()) line = timed[i].row->line;
    gaps.push_back(fmt::format("between {} and {}", period_name(table, columns, timed[i - 1]),
                               period_name(table, columns, timed[i])));
  }
  if (gaps.empty()) return;
  if (const std::size_t count = gaps.size(); count > kMostNamed) {
    gaps.resize(kMostNamed);
    gaps.push_back(fmt::format("in {} more places", count - kMostNamed));
  }
  notices.push_back({{table.file(), line},
                     fmt::format("there is a gap {}. It is taken to have had no fishing; if a "
                                 "catch is missing, N0 is too low",
                                 fmt::join(gaps, ", and "))});
}

}  // namespace

std::optional<std::size_t> chosen_column(const Table& table, std::string_view role) {
  for (const NamedChoice& choice : table.choices().columns) {
    if (column_key(choice.name) == role) return table.find(role);
  }
  return std::nullopt;
}

std::vector<std::size_t> period_columns(const Table& table) {
  if (const auto chosen = chosen_column(table, "period")) return {*chosen};
  std::vector<std::size_t> columns;
  for (const PeriodKind& kind : kPeriodKinds) {
    for (std::size_t column = 0; column < table.names().size(); ++column) {
      const bool is_free = !table.has_role(column) || column == table.find("period");
      if (is_free && period_kind(table.names()[column]) == &kind) columns.push_back(column);
    }
  }
  // A column `time` may also hold how long each haul took.
  const std::optional<std::size_t> time = table.find("time") ? table.find("time") : table.find("t");
  if (!columns.empty() || !time || table.has_role(*time)) return columns;
  std::vector<double> times;
  for (const SheetRow& row : table.rows()) {
    const double value = cell_number(row.cell(*time)).value_or(NAN);
    if (!std::isnan(value)) times.push_back(value);
  }
  return is_count(times) ? std::vector{*time} : columns;
}

void order_periods(const Table& table, const std::vector<std::size_t>& columns, PeriodOrder order,
                   std::vector<const SheetRow*>& rows, Problems& notices) {
  if (order == PeriodOrder::file) return;
  if (order == PeriodOrder::labels && columns.empty()) {
    throw InputError({table.file()}, "--order labels needs a column of periods; name it with " +
                                         table.choices().column_hint("period", "NAME"));
  }
  std::vector<TimedRow> timed;
  timed.reserve(rows.size());
  for (const SheetRow* row : rows) timed.push_back({{}, row});
  std::vector<std::size_t> used;
  std::optional<std::size_t> unread;
  for (const std::size_t column : columns) {
    const std::vector<std::string_view> labels = labels_in(rows, column);
    if (std::equal(labels.begin() + 1, labels.end(), labels.begin())) continue;
    const auto reading = sure_reading(labels, period_kind(table.names()[column]), timed, order);
    if (!reading && !unread) unread = column;
    // Shorter periods cannot reorder the rows if the longer ones are unknown.
    if (!reading || (unread && !are_in_order(with_times(timed, *reading)))) continue;
    timed = with_times(timed, *reading);
    used.push_back(column);
    if (have_own_times(timed)) break;
  }
  const bool were_in_order = are_in_order(timed);
  if (unread && were_in_order && !have_own_times(timed)) {
    const Place place = table.place(*rows.front(), *unread);
    if (order == PeriodOrder::labels) {
      throw InputError(
          place,
          "the rows cannot be sorted by this column; give numbers, or dates such as 2021-05-03");
    }
    notices.push_back({place,
                       "this column is not understood as a run of periods or as dates, so the rows "
                       "are fitted in the order given. Give --order file if that is the order of "
                       "fishing, or --order labels to sort them"});
    return;
  }
  if (used.empty()) return note_other_orders(table, rows, notices);

  std::stable_sort(timed.begin(), timed.end(), is_earlier_row);
  // Several rows are to be expected in a year.
  if (period_kind(table.names()[used.back()]) != &kPeriodKinds.front() || !were_in_order) {
    check_repeats(table, used, timed, were_in_order, notices);
  }
  note_gaps(table, used, timed, notices);
  if (were_in_order) return;
  notices.push_back({{table.file()},
                     fmt::format("the rows are not in order, and are fitted from {} to {}; --order "
                                 "file keeps the order of the file",
                                 period_name(table, used, timed.front()),
                                 period_name(table, used, timed.back()))});
  for (std::size_t i = 0; i < timed.size(); ++i) rows[i] = timed[i].row;
}

}  // namespace seamark::input
