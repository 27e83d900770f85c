#include "input/import/synthesis/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <numeric>

namespace seamark::importer::synthesis {

const Values* RowsByYear::latest(const Key& key, int year) const {
  const auto years = rows_.find(key);
  if (years == rows_.end()) return nullptr;
  const auto after = years->second.upper_bound(year);
  return after == years->second.begin() ? nullptr : &std::prev(after)->second;
}

const Values* RowsByYear::of_year(const Key& key, int year) const {
  const Values* row = latest(key, year);
  return row == latest(key, year - 1) ? nullptr : row;
}

bool Fleet::fishes() const {
  return std::ranges::any_of(removals, [](double each) { return each > 0.0; });
}

bool Fleet::lands() const {
  return std::ranges::any_of(landings, [](double each) { return each > 0.0; });
}

double Report::start_of(int season) const {
  return std::accumulate(durations.begin(), durations.begin() + season, 0.0);
}

double Report::spawning_time() const {
  return start_of(spawning_season) + std::min(spawning_delay, durations[spawning_season]);
}

const Values& Report::required(const Values* row, std::string_view what, int year) const {
  if (row == nullptr) text->refuse(fmt::format("lacks a row of {} for {}", what, year));
  return *row;
}

const Values& Report::numbers_of(const Morph& morph, int year, int season, int area) const {
  return required(numbers.of_year({morph.number, season, area}, year), "NUMBERS_AT_AGE", year);
}

const Values& Report::mortality_of(const Morph& morph, int year, int season, int area) const {
  const auto in = [&](int where) {
    return mortality.latest({morph.pattern, morph.sex, morph.settlement, season, where}, year);
  };
  return required(in(area) != nullptr ? in(area) : in(0), "Natural_Mortality", year);
}

double Report::recruits(int year, int area, int sex) const {
  double sum = 0.0;
  for (const Morph& morph : morphs) {
    if (sex < 0 || morph.sex == sex) sum += numbers_of(morph, year, morph.birth_season, area)[0];
  }
  return sum;
}

double Report::recruits(int year) const {
  double sum = 0.0;
  for (int area = 0; area < areas; ++area) sum += recruits(year, area);
  return sum;
}

}  // namespace seamark::importer::synthesis
