#include "cli/exceptional_observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "cli/console.hpp"
#include "cli/table_options.hpp"
#include "core/names.hpp"
#include "input/table_layout.hpp"

namespace seamark::cli {
namespace {

struct Monitorable {
  const char* name;
  const char* option;
  obs::Stream stream;
};

constexpr auto kMonitorable = std::to_array<Monitorable>({
    {"catch", "--catch", obs::kCatch},
    {"index", "--index", obs::kIndex},
    {"spawning_index", "--spawning-index", obs::kSpawningIndex},
    {"vulnerable_index", "--vulnerable-index", obs::kVulnerableIndex},
    {"mean_length", "--mean-length", obs::kMeanLength},
    {"mean_weight", "--mean-weight", obs::kMeanWeight},
});

/// Collects checked values into series.
class ObservationLog {
 public:
  explicit ObservationLog(const results::Layout& layout) : layout_(layout) {
    for (const Monitorable& one : kMonitorable) series_.push_back({one.name, one.stream});
    for (int area = 0; area < layout.areas; ++area) {
      series_.push_back({fmt::format("cpue_{}", area + 1), obs::kCpue, area});
    }
  }

  mse::MonitoredSeries& named(const std::string& name, const Place& place) {
    std::vector<std::string> names;
    for (mse::MonitoredSeries& series : series_) {
      if (series.name == name) return series;
      names.push_back(series.name);
    }
    const std::string hint = did_you_mean(name, names);
    throw InputError(
        place, fmt::format("unknown series {}{}", input::quoted_cell(name),
                           hint.empty() ? fmt::format("; use {}", fmt::join(names, ", ")) : hint));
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

  std::vector<mse::MonitoredSeries> finish(const Place& place) {
    const int first = layout_.projection_years.front();
    std::erase_if(series_, [&](const mse::MonitoredSeries& series) {
      if (series.observed.lower_bound(first) != series.observed.end()) return false;
      if (!series.observed.empty()) print_warning(series.name + " has only historical values");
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

void log_table(const input::Sheet& sheet, ObservationLog& log) {
  if (sheet.rows.empty()) throw InputError({sheet.file}, "is empty");
  print_warnings(sheet.notices);
  const input::SheetRow& header = sheet.rows.front();
  std::vector<std::string> names;
  for (const std::string& cell : header.cells) {
    std::string& name = names.emplace_back(input::folded_name(cell));
    std::replace(name.begin(), name.end(), ' ', '_');
    if (name != "year") log.named(name, sheet.place(header, names.size() - 1, "header"));
  }
  if (std::count(names.begin(), names.end(), "year") != 1) {
    throw InputError({sheet.file, header.line}, "needs one column named 'year'");
  }
  const std::size_t years = std::find(names.begin(), names.end(), "year") - names.begin();
  for (const input::SheetRow& row : std::span(sheet.rows).subspan(1)) {
    if (row.cells.size() > names.size()) {
      throw InputError({sheet.file, row.line}, "has more cells than the header");
    }
    const int year = log.year_of(input::cell_year(row.cell(years)).value_or(std::nan("")),
                                 sheet.place(row, years, "year"));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::optional<double> value = input::cell_number(row.cell(column));
      if (column == years || (value && std::isnan(*value))) continue;
      log.add(names[column], year, value, sheet.place(row, column, names[column]));
    }
  }
}

void log_options(const ObservationSource& source, ObservationLog& log) {
  bool any = false;
  const auto add = [&](const std::string& name, std::optional<double> value, const char* option) {
    if (source.year == 0) throw InputError({option}, "needs --year");
    log.add(name, log.year_of(source.year, {"--year"}), value, {option});
    any = true;
  };
  for (const Monitorable& one : kMonitorable) {
    if (const auto& value = source.values.at(one.name)) add(one.name, value, one.option);
  }
  for (const std::string& text : source.cpue) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) throw InputError({"--cpue"}, "must be AREA=VALUE, as in 2=0.8");
    add("cpue_" + text.substr(0, sign), input::plain_number(text.substr(sign + 1)), "--cpue");
  }
  if (source.year != 0 && !any) throw InputError({"--year"}, "needs a value, such as --index 0.8");
}

}  // namespace

void add_observation_options(Command& command, ObservationSource& source) {
  command.argument("OBSERVED", source.file, "A table with a column `year` and one for each series")
      .required = false;
  command.option("--year", "YEAR", source.year, 1, 9999, "The year of the values given as options");
  for (const Monitorable& one : kMonitorable) {
    command.option(one.option, "VALUE", source.values[one.name],
                   fmt::format("The {} observed in that year", one.name));
  }
  command.option("--cpue", "AREA=VALUE", source.cpue, "An area's CPUE that year; may be repeated");
  add_table_options(command, source.table, "index=survey");
}

std::vector<mse::MonitoredSeries> read_observations(const ObservationSource& source,
                                                    const results::Layout& layout) {
  require_table_for(source.table, source.file, "a table of observations");
  ObservationLog log(layout);
  if (!source.file.empty())
    log_table(input::trimmed_to_table(input::read_sheet(source.file, source.table)), log);
  log_options(source, log);
  return log.finish({source.file});
}

}  // namespace seamark::cli
