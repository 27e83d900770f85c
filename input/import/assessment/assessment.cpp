#include "input/import/assessment/assessment.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <utility>
#include "formats/yaml/scalars.hpp"
#include "input/fishery/names.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {

bool Assessment::has(const std::string& path) const {
  return std::ranges::count(settings, path, &Setting::path) > 0;
}

void Assessment::set(std::string path, std::string value, std::string comment) {
  settings.push_back({std::move(path), std::move(value), std::move(comment)});
}

void Assessment::set(std::string path, double value, std::string comment) {
  set(std::move(path), yaml_number(value), std::move(comment));
}

void Assessment::stand_in(std::string path, std::string value, std::string why) {
  settings.push_back({std::move(path), std::move(value), "", std::move(why)});
}

void Assessment::remark(Remark kind, std::string text) {
  std::vector<std::string>& made = remarks[kind];
  if (std::ranges::count(made, text) == 0) made.push_back(std::move(text));
}

void Assessment::put_schedule(const std::string& path, YearRows rows) {
  rows.resize(nyears + proyears, std::vector<double>(rows.back()));
  put_rows(path, rows);
}

void Assessment::put_rows(const std::string& path, const YearRows& rows) {
  NumberArray array{{rows.front().size(), rows.size()}, {}, first_year};
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    for (const std::vector<double>& row : rows) array.values.push_back(row[column]);
  }
  arrays[path] = std::move(array);
}

void Assessment::put_series(const std::string& path, std::vector<double> values, int from) {
  arrays[path] = {{values.size()}, std::move(values), from};
}

std::string plain_name(std::string_view text, const std::vector<std::string>& taken) {
  constexpr std::size_t kLongest = 40;
  std::string name;
  for (const char letter : text.substr(0, kLongest)) {
    const bool plain = letter > 0 && std::isalnum(letter) != 0;
    if (plain || (!name.empty() && name.back() != '_')) name += plain ? letter : '_';
  }
  if (name.ends_with('_')) name.pop_back();
  if (name.empty() || std::isdigit(name.front()) != 0) name.insert(0, "n");
  // Words that a study or its results give a meaning of their own.
  std::vector<std::string> used{"year",    "mp",       "sim",      "value",    "normal",
                                "file",    "why",      "null",     "stand_in", "by_sex",
                                "by_area", "by_fleet", "by_survey"};
  used.insert(used.end(), taken.begin(), taken.end());
  const auto is_used = [&](const std::string& tried) {
    return parse_flag(tried) ||
           std::ranges::count(used, input::row_key(tried),
                              [](const std::string& each) { return input::row_key(each); }) > 0;
  };
  std::string free = name;
  for (int number = 2; is_used(free); ++number) free = name + "_" + std::to_string(number);
  return free;
}

Variation variation_of(const std::vector<double>& multipliers) {
  const auto count = static_cast<double>(multipliers.size());
  double mean = 0.0;
  for (const double each : multipliers) mean += std::log(each) / count;
  double squares = 0.0;
  double products = 0.0;
  double before = 0.0;
  for (const double each : multipliers) {
    const double x = std::log(each) - mean;
    squares += x * x;
    products += x * std::exchange(before, x);
  }
  return {mean, std::sqrt(squares / (count - 1.0)), squares > 0.0 ? products / squares : 0.0};
}

}  // namespace seamark::importer
