#include "input/import/synthesis/survey.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include "input/import/text.hpp"

namespace seamark::importer::synthesis {

bool FoldedSurvey::all_year() const { return series.all_season && report.seasons() == 1; }

double FoldedSurvey::timing() const {
  if (series.fleet->index_units == kSpawningUnits) return report.spawning_time();
  const double delay = series.all_season ? 0.5 * report.durations[series.season]
                                         : series.by_year.rbegin()->second.delay;
  return rounded(report.start_of(series.season) + delay, 4);
}

Taken FoldedSurvey::counted(const FoldedGroup& group, int year, int sex) const {
  const auto next = series.by_year.lower_bound(year);
  const IndexValue& value =
      next == series.by_year.end() ? series.by_year.rbegin()->second : next->second;
  const Fleet& fleet = *series.fleet;
  Taken sums{Values(report.ages), Values(report.ages)};
  for (const Morph& morph : report.morphs) {
    if (morph.sex != sex) continue;
    const Taken taken = GearAt{report, fleet, morph, year, series.season}.indexed(value.subseason);
    const Values& n = report.numbers_of(morph, year, series.season, fleet.area);
    const Values& m = report.mortality_of(morph, year, series.season, fleet.area);
    const double d = report.durations[series.season];
    const Values& z = group.z.at({morph.number, series.season});
    for (int a = series.season < morph.birth_season ? 1 : 0; a < report.ages; ++a) {
      const double t = series.all_season ? 0.5 * d : value.delay;
      double share = series.all_season ? mean_alive(z[a] * d) : std::exp(-z[a] * t);
      if (report.popes && (series.all_season || !series.is_dated))
        share = std::exp(-m[a] * t) * (1.0 + std::expm1((m[a] - z[a]) * d) * t / d);
      const double alive = (n[a] + kTrace) * share;
      sums.numbers[a] += alive * taken.numbers[a];
      sums.weight[a] += alive * taken.weight[a];
    }
  }
  return sums;
}

double FoldedSurvey::misfit(const Folded& folded, int year) const {
  double sum = 0.0;
  for (int sex = 0; sex < report.sexes; ++sex) {
    const Taken taken = counted(
        folded.years[year - report.first_year][sex * report.areas + series.fleet->area], year, sex);
    const Values& by_age = series.fleet->index_units == 1 ? taken.weight : taken.numbers;
    sum = std::accumulate(by_age.begin(), by_age.end(), sum);
  }
  return std::log(sum / series.by_year.at(year).vulnerable);
}

Taken FoldedSurvey::per_fish(const FoldedGroup& group, int year, int sex) const {
  Taken sums = counted(group, year, sex);
  const double time = timing();
  for (int a = 0; a < report.ages; ++a) {
    // An age that is empty until fish move in within the year cannot be seen by our step.
    const double n =
        group.numbers[a] < 1e6 * kTrace && sums.numbers[a] > 1e9 * kTrace ? 0.0 : group.numbers[a];
    const double alive = n * (all_year() ? group.mean_survival(a, report.is_pulse())
                                         : group.survival_to(time, a, report.is_pulse()));
    sums.numbers[a] = ratio_of(sums.numbers[a], alive);
    sums.weight[a] = ratio_of(sums.weight[a], alive);
  }
  return sums;
}

double FoldedSurvey::put_arrays(const Folded& folded, Assessment& made) const {
  std::vector<std::vector<Taken>> by_sex(report.sexes);
  double top = 1.0;
  for (int sex = 0; sex < report.sexes; ++sex) {
    for (int y = 0; y < report.years(); ++y) {
      by_sex[sex].push_back(per_fish(folded.years[y][sex * report.areas + series.fleet->area],
                                     report.first_year + y, sex));
      top = std::max(top, std::ranges::max(by_sex[sex].back().numbers));
    }
  }
  const bool by_weight = series.fleet->index_units == 1;
  for (int sex = 0; sex < report.sexes; ++sex) {
    YearRows selected;
    YearRows weights;
    for (Taken& taken : by_sex[sex]) {
      const FoldedGroup& group =
          folded.years[selected.size()][sex * report.areas + series.fleet->area];
      for (int a = 0; a < report.ages; ++a) {
        taken.numbers[a] /= top;
        taken.weight[a] =
            taken.numbers[a] > 0.0 ? taken.weight[a] / taken.numbers[a] : group.weight[a];
      }
      selected.push_back(std::move(taken.numbers));
      weights.push_back(std::move(taken.weight));
    }
    const std::string path = "/by_survey/" + series.name + sex_path(report, sex);
    made.put_schedule("V_survey" + path, selected);
    if (by_weight) made.put_schedule("Wt_age_survey" + path, weights);
  }
  return by_weight ? 1.0 : top;
}

IndexSeries with_found_timing(const Report& report, const Folded& folded,
                              const IndexSeries& series) {
  constexpr int kHalvings = 20;
  const auto worst = [&](const IndexSeries& tried) {
    double most = 0.0;
    for (const auto& [year, value] : tried.by_year)
      most = std::max(most, std::abs(FoldedSurvey{report, tried}.misfit(folded, year)));
    return most;
  };
  if (series.is_dated || series.fleet->index_units == kSpawningUnits ||
      worst(series) < 0.2 * kExact)
    return series;
  std::array tried{series, series, series};
  tried[1].all_season = true;
  double early = 0.0;
  double late = report.durations[series.season];
  for (int i = 0; i < kHalvings; ++i) {
    const double delay = 0.5 * (early + late);
    for (auto& [year, value] : tried[2].by_year) value.delay = delay;
    (FoldedSurvey{report, tried[2]}.misfit(folded, series.by_year.rbegin()->first) > 0.0 ? early
                                                                                         : late) =
        delay;
  }
  return *std::ranges::min_element(tried, {}, worst);
}

}  // namespace seamark::importer::synthesis
