#include "input/import/lowestoft/real_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include "input/import/assessment/survey_years.hpp"
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

bool is_complete(const std::vector<double>& row) {
  return std::ranges::none_of(row, [](double value) { return std::isnan(value); });
}

void take_catches(const AgeTables& tables, Assessment& made, mse::FisheryData& data) {
  mse::ItemValues& catches = data.items[SEAMARK_CATCH] = {made.nyears, 1};
  std::vector<int> filled;
  for (int y = 0; y < made.nyears; ++y) {
    const bool observed = !tables.catch_numbers.empty() && is_complete(tables.catch_numbers[y]);
    double landings = 0.0;
    for (std::size_t a = 0; a < tables.f[y].size(); ++a) {
      const double caught = observed ? tables.catch_numbers[y][a] : deaths_by_fishing(tables, y, a);
      landings += caught * tables.landed_share[y][a] * tables.landed_weight[y][a];
    }
    catches.values.push_back(landings);
    if (!observed) filled.push_back(made.first_year + y);
  }
  if (!filled.empty()) {
    made.remark(
        Remark::approximated,
        fmt::format(
            "In {}, the catch at age is not given in full, so procedures see the fitted landings.",
            filled.size() > 6 ? fmt::format("{} years", filled.size())
                              : fmt::format("{}", fmt::join(filled, ", "))));
  }
  if (!tables.catch_numbers.empty())
    made.remark(
        Remark::left_out,
        "The observed catch at age, apart from its weight: it has no sample size for the future.");
}

/// The numbers that a column of a survey meets.
double surveyed(const AgeTables& tables, int y, int a, double time) {
  return tables.numbers[y][a] * std::exp(-time * (tables.f[y][a] + tables.m[y][a]));
}

/// Each age's catchability is the geometric mean of index / numbers, or 0 if it has no values.
std::vector<double> catchabilities(const LowestoftSurvey& survey, const AgeTables& tables,
                                   const Assessment& made) {
  std::vector<double> by_age(tables.first_age + tables.f.front().size());
  for (int age = std::max(survey.first_age, tables.first_age);
       age <= survey.last_age() && age < std::ssize(by_age); ++age) {
    double sum = 0.0;
    int count = 0;
    for (int year = std::max(survey.first_year, made.first_year);
         year <= std::min(survey.last_year(), made.last_year()); ++year) {
      const double ratio = survey.rows[year - survey.first_year][age - survey.first_age] /
                           surveyed(tables, year - made.first_year, age - tables.first_age,
                                    0.5 * (survey.start + survey.end));
      if (!(ratio > 0.0) || std::isinf(ratio)) continue;
      sum += std::log(ratio);
      ++count;
    }
    if (count > 0) by_age[age] = std::exp(sum / count);
  }
  return by_age;
}

/// The sum over the ages that count, in the years that have them all.
mse::ItemValues survey_totals(const LowestoftSurvey& survey, const std::vector<double>& selected,
                              const std::string& name, Assessment& made) {
  mse::ItemValues index{made.nyears, 1, std::vector<double>(made.nyears, std::nan(""))};
  int unused = 0;
  for (int year = survey.first_year; year <= survey.last_year(); ++year) {
    const std::vector<double>& row = survey.rows[year - survey.first_year];
    double total = 0.0;
    for (int age = survey.first_age; age <= survey.last_age(); ++age) {
      if (age < 0 || (age < std::ssize(selected) && selected[age] > 0.0))
        total += row[age - survey.first_age];
    }
    const bool within = year >= made.first_year && year <= made.last_year();
    if (within) index.values[year - made.first_year] = total;
    if ((!within || std::isnan(total)) &&
        std::ranges::any_of(row, [](double x) { return x >= 0.0; }))
      ++unused;
  }
  if (unused > 0)
    made.remark(
        Remark::left_out,
        fmt::format("{} of the years of {}, which lack some ages or lie outside the history.",
                    unused, name));
  return index;
}

void take_survey(const LowestoftSurvey& survey, const AgeTables& tables, Assessment& made,
                 mse::FisheryData& data) {
  std::vector<std::string> names(data.surveys.size());
  std::ranges::transform(data.surveys, names.begin(), &mse::SurveyData::name);
  mse::SurveyData real{.name = plain_name(survey.title, names),
                       .timing = rounded(0.5 * (survey.start + survey.end), 4)};
  const bool of_spawners = survey.last_age() < 0;  // So SAM marks an index of spawning biomass.
  std::vector<double> selected = catchabilities(survey, tables, made);
  const double most = std::ranges::max(selected);
  real.index = survey_totals(survey, selected, real.name, made);
  if ((!of_spawners && (most == 0.0 || survey.first_age < 0)) ||
      std::ranges::none_of(real.index.values, [](double x) { return x > 0.0; }))
    return made.remark(
        Remark::left_out,
        fmt::format("The survey {}, which has no whole year at the model's ages.", real.name));
  if (of_spawners) {
    real.of = SEAMARK_OF_SPAWNING;
  } else {
    if (survey.first_age < tables.first_age || survey.last_age() >= std::ssize(selected))
      made.remark(Remark::left_out, fmt::format("The ages of {} that the model lacks.", real.name));
    for (double& value : selected) value = rounded(value / most, 4);
    real.in_numbers = true;
    real.selectivity = {1, static_cast<int>(selected.size()), selected};
    made.remark(Remark::approximated,
                "A survey at age is one index of its total numbers. Its selectivity is each age's "
                "mean ratio to the estimated numbers.");
  }
  put_survey_years(real, made);
  data.surveys.push_back(std::move(real));
}

}  // namespace

void take_lowestoft_data(const AgeTables& tables, Assessment& made) {
  mse::FisheryData data{.first_year = made.first_year,
                        .years = made.nyears,
                        .historical_years = made.nyears,
                        .areas = 1};
  take_catches(tables, made, data);
  for (const LowestoftSurvey& survey : tables.surveys) take_survey(survey, tables, made, data);
  made.data = std::move(data);
}

}  // namespace seamark::importer
