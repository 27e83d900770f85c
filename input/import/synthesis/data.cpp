#include "input/import/synthesis/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include "input/import/assessment/survey_years.hpp"
#include "input/import/synthesis/survey.hpp"
#include "input/import/text.hpp"

namespace seamark::importer::synthesis {
namespace {

/// The future's errors are those of the residuals, if there are enough of them.
void put_survey_errors(const IndexSeries& series, const std::string& key, Assessment& made) {
  constexpr int kFewest = 3;
  const auto follows = [&](const auto& each) { return series.by_year.contains(each.first - 1); };
  if (std::ssize(series.by_year) < kFewest) {
    const double cv = series.by_year.rbegin()->second.cv;
    made.set(key + "sd", rounded(std::sqrt(std::log1p(cv * cv)), 3));
  }
  if (std::ranges::count_if(series.by_year, follows) < kFewest)
    made.stand_in(key + "AC", "0", "Too few consecutive years");
}

bool catchability_varies(const IndexSeries& series) {
  Values q;
  for (const auto& [year, value] : series.by_year)
    q.push_back(ratio_of(value.expected, value.vulnerable));
  return std::ranges::max(q) > 1.01 * std::ranges::min(q);
}

mse::SurveyData put_survey(const Report& report, const Folded& folded, const IndexSeries& series,
                           Assessment& made) {
  const FoldedSurvey survey{report, series};
  const bool of_spawners = series.fleet->index_units == kSpawningUnits;
  const std::string key = "obs.surveys." + series.name + ".";
  const Values gaps(report.years(), std::nan(""));
  mse::SurveyData real{.name = series.name,
                       .of = of_spawners ? SEAMARK_OF_SPAWNING : SEAMARK_OF_TOTAL,
                       .in_numbers = series.fleet->index_units == 0,
                       .timing = survey.timing(),
                       .index = {report.years(), 1, gaps, gaps}};
  made.set(key + "timing", survey.all_year() ? "all_year" : yaml_number(real.timing));
  if (report.areas > 1 && !of_spawners)
    made.set(key + "areas", fmt::format("[{}]", series.fleet->area + 1));
  put_survey_errors(series, key, made);
  const double scale = of_spawners ? 1.0 : survey.put_arrays(folded, made);
  if (!of_spawners) {
    // Procedures are told the females' selectivity in the last year.
    Values selected =
        survey.per_fish(folded.years[report.years() - 1][series.fleet->area], report.last_year, 0)
            .numbers;
    const double top = std::ranges::max(selected);
    for (double& value : selected) value = rounded(ratio_of(value, top), 4);
    real.selectivity = {1, report.ages, selected};
  }
  Reported fitted{Reported::Quantity::survey, gaps,
                  std::max(10.0 * kExact, history_tolerance(report)), series.name};
  for (const auto& [year, value] : series.by_year) {
    real.index.values[year - report.first_year] = value.observed;
    real.index.cv[year - report.first_year] = rounded(value.cv, 4);
    fitted.values[year - report.first_year] = value.vulnerable / scale;
  }
  put_survey_years(real, made);
  made.reported.push_back(std::move(fitted));
  return real;
}

}  // namespace

void put_data(const Report& report, const Folded& folded, Assessment& made) {
  constexpr double kMostCells = 1.5e6;
  mse::FisheryData data{.first_year = report.first_year,
                        .years = report.years(),
                        .historical_years = report.years(),
                        .areas = report.areas};
  Values catches(report.years());
  for (const Fleet& fleet : report.fleets) {
    if (!fleet.lands()) continue;
    for (int y = 0; y < report.years(); ++y) catches[y] += fleet.observed[y];
    if (fleet.counts_catch)
      made.remark(
          Remark::approximated,
          "Where catch was recorded in numbers, procedures see the weight that the report fitted.");
  }
  for (double& each : catches) each = rounded(each, 7);
  data.items[SEAMARK_CATCH] = {report.years(), 1, catches};
  const std::vector<IndexSeries> indices = read_indices(report, made);
  if (static_cast<double>(indices.size()) * (report.years() + made.proyears) * report.ages *
          report.sexes >
      kMostCells)
    report.text->refuse("has too many indices to import");
  std::vector<std::string> varying;
  for (const IndexSeries& series : indices) {
    data.surveys.push_back(
        put_survey(report, folded, with_found_timing(report, folded, series), made));
    if (catchability_varies(series)) varying.push_back(series.name);
  }
  if (!varying.empty())
    made.remark(
        Remark::approximated,
        fmt::format(
            "Catchability changes with time or abundance in {}. The study has one value for each, "
            "so the changes count as error.",
            fmt::join(varying, ", ")));
  made.data = std::move(data);
}

}  // namespace seamark::importer::synthesis
