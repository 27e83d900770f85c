// The years, and each fleet's catches and mean weights.
#include <fmt/format.h>

#include <algorithm>

#include "assess/age_model/sca/preset.hpp"
#include "input/fishery/doubts.hpp"
#include "input/fit/data_series.hpp"
#include "input/fit/reading.hpp"
#include "input/notes.hpp"
#include "mse/past/real_past.hpp"

namespace seamark::input::fit {
namespace {

constexpr int kMostYears = 2000;

std::string column_of(const std::string& stem, const std::string& suffix) {
  return suffix.empty() ? stem : stem + "_" + suffix;
}

void name_gears(Reading& reading) {
  std::vector<age_model::Gear>& gears = reading.spec.gears;
  const Node* fleets = reading.options.find("fleets");
  if (reading.made.study) {
    const om::Model& model = reading.made.study->model;
    for (const om::Fleet& fleet : model.fleets)
      gears.push_back({.name = model.fleet_count() > 1 ? fleet.name : ""});
  } else if (fleets != nullptr && expect_map(*fleets, reading.findings)) {
    for (const Node& fleet : fleets->children) {
      require_plain_name(fleet, reading.findings);
      gears.push_back({.name = fleet.name});
    }
  }
  if (gears.empty()) gears.emplace_back();
}

/// A study's areas are kept only if the catches are given by area.
void choose_areas(Reading& reading, const Table& table) {
  if (!reading.made.study) return;
  Specification& spec = reading.spec;
  spec.areas = reading.made.study->model.areas;
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    for (int area = 0; area < spec.areas; ++area) {
      if (table.find(column_of("catch", reading.suffix(gear, area)))) return;
    }
  }
  spec.areas = 1;
}

void count_years(Reading& reading, const Table& table) {
  const auto rows = table.rows_by_year();
  Specification& spec = reading.spec;
  spec.first_year = rows.begin()->first;
  for (const auto& [year, row] : rows) {
    if (const int expected = spec.first_year + spec.years++; year != expected) {
      throw InputError({table.file(), row->line},
                       fmt::format("{} is missing; every year needs a catch", expected));
    }
  }
}

void read_fleet_columns(Reading& reading, const Table& table) {
  Specification& spec = reading.spec;
  const std::optional<double> stated_sd = reading.options.number("catch_sd", kLogSd);
  const bool is_estimated = spec.method == age_model::CatchMethod::estimated;
  for (int gear = 0; gear < std::ssize(spec.gears); ++gear) {
    const std::size_t before = spec.fleets.size();
    for (int area = 0; area < spec.areas; ++area) {
      const std::string suffix = reading.suffix(gear, area);
      const std::string name = column_of("catch", suffix);
      const bool may_lack = spec.fleets.size() > before || area + 1 < spec.areas;
      if (may_lack && !table.find(name)) continue;
      age_model::Fleet fleet{.name = suffix, .gear = gear, .area = area};
      for (const auto& [year, row] : table.rows_by_year())
        fleet.catches.values.push_back(table.number(*row, table.column(name), kNotNegative));
      fleet.catches.sd.assign(spec.years, stated_sd.value_or(age_model::kLeastCatchSd));
      if (is_estimated && !stated_sd && table.find(name + "_sd")) {
        const Values sd = read_yearly(reading, name, kLogSd, std::nullopt, true).sd;
        for (int y = 0; y < spec.years; ++y) {
          if (fleet.catches.values[y] > 0.0) fleet.catches.sd[y] = sd[y];
        }
      }
      if (const std::string weight = column_of("mean_weight", suffix); table.find(weight))
        fleet.mean_weight = read_yearly(reading, weight, kPositive, std::nullopt, true);
      spec.fleets.push_back(std::move(fleet));
    }
  }
}

void read_data_catches(Reading& reading, const mse::FisheryData& data, const std::string& file) {
  Specification& spec = reading.spec;
  if (spec.gears.size() > 1)
    throw InputError({file}, "has one series of catches, so several fleets need a table of years");
  spec.first_year = data.first_year;
  spec.years = data.years;
  const mse::ItemValues& catches = data.items[SEAMARK_CATCH];
  age_model::Fleet& fleet = spec.fleets.emplace_back();
  for (int y = 0; y < spec.years; ++y) {
    if (y < catches.rows && catches.values[y] >= 0.0) continue;
    throw InputError({file, 0, DataDoubts::row(SEAMARK_CATCH)},
                     fmt::format("{} has no value; every year needs a catch", spec.first_year + y));
  }
  fleet.catches = {catches.values, stated_sds(catches, age_model::kLeastCatchSd)};
  if (const auto sd = reading.options.number("catch_sd", kLogSd); sd || !reading.is_sca)
    fleet.catches.sd.assign(spec.years, sd.value_or(age_model::kLeastCatchSd));
  if (data.items[SEAMARK_MEAN_WEIGHT].rows > 0 && !reading.is_sca) {
    reading.findings.warnings.push_back(
        as_note({file, 0, DataDoubts::row(SEAMARK_MEAN_WEIGHT)},
                "is not fitted, because it has no sd; a table of years can give one"));
  }
}

void read_catch_method(Reading& reading) {
  using age_model::CatchMethod;
  Specification& spec = reading.spec;
  if (reading.made.study) {
    const om::Model& model = reading.made.study->model;
    if (model.has_pulse()) spec.method = CatchMethod::pulse;
    spec.max_f = model.max_f;
    spec.max_harvest = model.max_harvest;
  }
  if (const auto method = reading.options.choice("catch", {"estimated", "solved", "pulse"}))
    spec.method = static_cast<CatchMethod>(*method);
  spec.max_f = reading.options.number("maxF", {0.0, 100.0, true}).value_or(spec.max_f);
  spec.max_harvest =
      reading.options.number("max_harvest", {0.0, 1.0, true, true}).value_or(spec.max_harvest);
  if (spec.method != CatchMethod::estimated && reading.options.find("catch_sd") != nullptr)
    reading.findings.warn(reading.options.place("catch_sd"), "has no effect unless F is estimated");
}

}  // namespace

age_model::Observations read_yearly(const Reading& reading, const std::string& name,
                                    const om::Bounds& of_sd, std::optional<double> usual_sd,
                                    bool needs_sd) {
  if (!reading.years) return {};
  const Table& table = *reading.years;
  const std::size_t column = table.column(name);
  const bool is_catch = name.starts_with("catch");
  age_model::Observations series;
  for (const auto& [year, row] : table.rows_by_year()) {
    const auto value = table.number_if_any(*row, column, is_catch ? kNotNegative : kPositive);
    series.values.push_back(value.value_or(NAN));
    if (!needs_sd) continue;
    const bool is_used = value.value_or(0.0) > 0.0;
    series.sd.push_back(!is_used   ? NAN
                        : usual_sd ? *usual_sd
                                   : table.number(*row, table.column(name + "_sd"), of_sd));
  }
  return series;
}

void read_years(Reading& reading) {
  FitInput& made = reading.made;
  name_gears(reading);
  read_catch_method(reading);
  const auto data = reading.file("data");
  const auto years = reading.file("years", data ? "" : "years.csv");
  if (data && years)
    throw InputError(reading.options.place("years"), "cannot be given together with `data`");
  std::string source = reading.path.string();
  if (years) {
    source = years->string();
    Table table = reading.table(*years, {"year"});
    choose_areas(reading, table);
    if (reading.suffix(0, 0).empty()) table = reading.table(*years, {"year", "catch"});
    count_years(reading, table);
    read_fleet_columns(reading, reading.years.emplace(std::move(table)));
  } else if (data) {
    source = data->string();
    const DataFile& file = made.data.emplace(read_data_file(*data));
    for (const Problems& found : {file.warnings, doubts_about_data(file.data, source)})
      reading.findings.add_distinct({.warnings = found});
    read_data_catches(reading, file.data, source);
  } else if (made.study && made.study->past) {
    source = made.study_path.string();
    read_data_catches(reading, made.data.emplace(DataFile{made.study->past->data}).data, source);
  } else {
    throw InputError({source},
                     "needs catches: put years.csv beside it, or name a data file as `data`");
  }
  if (reading.spec.years < 2 || reading.spec.years > kMostYears)
    throw InputError({source}, fmt::format("must have from 2 to {} years", kMostYears));
  for (const age_model::Fleet& fleet : reading.spec.fleets) {
    if (std::ranges::max(fleet.catches.values) == 0.0)
      throw InputError({source, 0, column_of("catch", fleet.name)}, "must be above 0 in some year");
  }
}

}  // namespace seamark::input::fit
