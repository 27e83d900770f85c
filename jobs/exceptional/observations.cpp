#include "jobs/exceptional/observations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/errors.hpp"
#include "formats/cell_text.hpp"
#include "input/tables/heading.hpp"
#include "input/tables/table.hpp"

namespace seamark::jobs {
namespace {

const std::string kSurveyPrefix = "survey_";

/// Collects checked values into series.
class ObservationLog {
 public:
  ObservationLog(const results::Layout& layout, const std::vector<std::string>& surveys)
      : layout_(layout) {
    for (const Monitorable& one : kMonitorable) series_.push_back({one.name, one.stream});
    for (int area = 0; area < layout.areas; ++area) {
      series_.push_back({fmt::format("cpue_{}", area + 1), obs::kCpue, area});
    }
    for (int s = 0; s < std::ssize(surveys); ++s) {
      series_.push_back({.name = input::column_key(kSurveyPrefix + surveys[s]),
                         .stream = obs::kIndex,
                         .survey = s});
    }
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> names;
    names.reserve(series_.size());
    for (const mse::MonitoredSeries& series : series_) names.push_back(series.name);
    return names;
  }

  mse::MonitoredSeries& named(const std::string& name, const Place& place) {
    for (mse::MonitoredSeries& series : series_) {
      if (series.name == input::column_key(name)) return series;
    }
    const std::vector<std::string> names = this->names();
    const std::string hint = input::spelling_hint(name, names);
    throw InputError(
        place,
        fmt::format("unknown series {}{}", quoted_cell(name),
                    hint.empty()
                        ? fmt::format("; the series are {}. Name those that the table has with "
                                      "--column SERIES=NAME, and its other columns are ignored",
                                      fmt::join(names, ", "))
                        : hint));
  }

  [[nodiscard]] int year_of(double year, const Place& place) const {
    const int first = layout_.history_years.front();
    const int last = layout_.projection_years.back();
    if (year >= first && year <= last && year == std::floor(year)) return static_cast<int>(year);
    throw InputError(place, fmt::format("must be one of the study's years, {} to {}", first, last));
  }

  void add(const std::string& name, int year, std::optional<double> value, const Place& place) {
    mse::MonitoredSeries& series = named(name, place);
    if (!value || !std::isfinite(*value)) throw InputError(place, "must be a finite number");
    if (*value < 0.0) throw InputError(place, "must not be negative");
    if (!series.observed.emplace(year, *value).second) {
      throw InputError(place, fmt::format("{} in {} is given twice", name, year));
    }
    series.place = {.file = place.file};
  }

  std::vector<mse::MonitoredSeries> finish(const Place& place, Listener& listener) {
    const int first = layout_.projection_years.front();
    std::erase_if(series_, [&](const mse::MonitoredSeries& series) {
      if (series.observed.lower_bound(first) != series.observed.end()) return false;
      if (!series.observed.empty()) listener.warn(series.name + " has only historical values");
      return true;
    });
    if (!series_.empty()) return series_;
    throw InputError(place, fmt::format("there is no observation from {} on, when the projection "
                                        "starts; give a table, or --year and a value",
                                        first));
  }

 private:
  const results::Layout& layout_;
  std::vector<mse::MonitoredSeries> series_;
};

/// The series that each column holds, or "". Only the catch and the mean weight are found by other
/// words, because the indices differ in what they measure.
std::vector<std::string> series_of_columns(const input::Table& table, ObservationLog& log,
                                           Problems& notices) {
  std::vector<std::string> held(table.names().size());
  const std::vector<std::string> known = log.names();
  for (const std::string& name : known) {
    if (const auto column = table.find(name)) held[*column] = name;
  }
  for (const std::string& name : known) {  // A survey's column may have just its name.
    if (!name.starts_with(kSurveyPrefix) || table.find(name)) continue;
    const auto column = table.find(name.substr(kSurveyPrefix.size()));
    if (column && !table.has_role(*column) && held[*column].empty()) held[*column] = name;
  }
  for (std::size_t i = 0; i < held.size(); ++i) {
    const std::string& name = table.names()[i];
    if (!held[i].empty() || table.has_role(i) || table.choices().picks_rows_by(name)) continue;
    const auto series = std::find_if(known.begin(), known.end(), [&](const std::string& each) {
      return !table.find(each) && !each.starts_with(kSurveyPrefix) &&
             input::role_fit(input::Heading(name), each) == input::RoleFit::by_name;
    });
    const auto is_numeric = [&](const SheetRow& row) {
      return plain_number(row.cell(i)).has_value();
    };
    if (series != known.end()) {
      held[i] = *series;
      notices.push_back(
          {{table.file()},
           fmt::format("the column {} is taken as the {}", quoted_cell(name), *series)});
    } else if (table.choices().columns.empty() &&
               std::any_of(table.rows().begin(), table.rows().end(), is_numeric)) {
      log.named(input::column_key(name), table.place(table.sheet().rows.front(), i));
    } else {
      notices.push_back({{table.file()}, "the column " + quoted_cell(name) + " is not used"});
    }
  }
  return held;
}

void log_table(const ObservationSource& source, const StudyUnits& units, ObservationLog& log,
               Listener& listener) {
  std::vector<std::string> roles = log.names();
  std::vector<std::string> unguessed = roles;
  std::erase(unguessed, "catch");
  std::erase(unguessed, "mean_weight");
  roles.insert(roles.begin(), "year");
  const input::Table table(input::read_sheet(source.file, source.table), source.table, roles,
                           unguessed);
  Problems notices = table.notices();
  const std::size_t years = table.year_column();
  table.check_one_series(notices);
  const std::vector<std::string> held = series_of_columns(table, log, notices);
  std::vector<double> factors(held.size(), 1.0);
  for (std::size_t i = 0; i < held.size(); ++i) {
    if (held[i] == "catch" || held[i] == "mean_weight")
      factors[i] = table.factor_to(units.weight, i, notices);
    if (held[i] == "mean_length") factors[i] = table.factor_to(units.length, i, notices);
  }
  listener.warn_of(notices);
  std::map<int, const SheetRow*> first_rows;
  for (const SheetRow& row : table.rows()) {
    const int year =
        log.year_of(cell_year(row.cell(years)).value_or(std::nan("")), table.place(row, years));
    const SheetRow& first = *first_rows.emplace(year, &row).first->second;
    if (const std::string hint = table.hint_to_part(row, first); !hint.empty()) {
      throw InputError(table.place(row, years),
                       fmt::format("{} is repeated from line {}{}", year, first.line, hint));
    }
    for (std::size_t i = 0; i < held.size(); ++i) {
      if (held[i].empty()) continue;
      if (const auto value = table.number_if_any(row, i, {-HUGE_VAL, HUGE_VAL})) {
        log.add(held[i], year, factors[i] * *value, table.place(row, i));
      }
    }
  }
}

void log_values(const ObservationSource& source, ObservationLog& log) {
  for (const GivenObservation& given : source.values) {
    if (source.year == 0) throw InputError(given.place, "needs --year");
    log.add(given.series, log.year_of(source.year, {"--year"}), given.value, given.place);
  }
  if (source.year != 0 && source.values.empty())
    throw InputError({"--year"}, "needs a value, such as --index 0.8");
}

}  // namespace

std::vector<mse::MonitoredSeries> read_observations(const ObservationSource& source,
                                                    const results::Layout& layout,
                                                    const std::vector<std::string>& surveys,
                                                    const StudyUnits& units, Listener& listener) {
  ObservationLog log(layout, surveys);
  if (!source.file.empty()) log_table(source, units, log, listener);
  log_values(source, log);
  return log.finish({source.file}, listener);
}

}  // namespace seamark::jobs
