// The data that were fitted, as a study's real past.
#include <fmt/format.h>

#include <algorithm>

#include "input/import/assessment/survey_years.hpp"
#include "input/import/text.hpp"
#include "jobs/fit/study_keys.hpp"

namespace seamark::jobs {
namespace {

using age_model::Index;
using age_model::Specification;
using age_model::Values;

Values cvs_of(Values sds) {
  for (double& each : sds) each = std::sqrt(std::expm1(each * each));
  return sds;
}

/// Future samples are of all fleets' landings. So each fleet's counts are raised to its catch in
/// numbers, and a year is left out unless fleets with nearly all of that were sampled. The table
/// has no rows if no year is left.
mse::ItemValues pooled_samples(const age_model::Review& review,
                               std::vector<age_model::Sample> age_model::Fleet::*kind, int classes,
                               importer::Assessment& made) {
  constexpr double kLeastSampled = 0.9;
  const Specification& spec = review.spec();
  mse::ItemValues table{0, classes, {}};
  int left_out = 0;
  for (int y = 0; y < spec.years; ++y) {
    Values raised(classes);
    double caught = 0.0;
    double sampled = 0.0;
    double size = 0.0;
    for (std::size_t f = 0; f < spec.fleets.size(); ++f) {
      const age_model::Landing& landing = review.outcome.history.landings[f][y];
      double number = 0.0;
      for (const age_model::Reals& by_age : landing.exposed)
        number += landing.rate.value * sum(by_age).value;
      caught += number;
      const auto sample = std::ranges::find(spec.fleets[f].*kind, y, &age_model::Sample::year);
      if (sample == (spec.fleets[f].*kind).end()) continue;
      for (std::size_t i = 0; i < sample->shares.size(); ++i)
        raised[i % classes] += number * sample->shares[i];
      sampled += number;
      size += sample->size;
    }
    const bool is_kept = sampled > kLeastSampled * caught;
    left_out += !is_kept && sampled > 0.0 ? 1 : 0;
    if (is_kept) table.rows = spec.years;
    for (const double each : raised) table.values.push_back(is_kept ? size * each / sampled : NAN);
  }
  if (left_out > 0) {
    made.remark(
        importer::Remark::left_out,
        fmt::format("The {} of {} years, from the real past: procedures see samples of the whole "
                    "catch, and these are of only part of it.",
                    kind == &age_model::Fleet::ages ? "ages" : "lengths", left_out));
  }
  return table.rows > 0 ? table : mse::ItemValues{};
}

/// Future samples have the median size of the past's.
void put_sample_size(const mse::ItemValues& table, const std::string& key,
                     importer::Assessment& made) {
  Values sizes;
  for (int y = 0; y < table.rows; ++y) {
    double size = 0.0;
    for (int i = 0; i < table.columns; ++i)
      size += std::fmax(table.values[y * table.columns + i], 0.0);
    if (size > 0.0) sizes.push_back(size);
  }
  if (sizes.empty()) return;
  std::ranges::sort(sizes);
  made.set(key, std::ceil(sizes[sizes.size() / 2] - 1e-6), "The median of the past samples.");
}

/// The model's bins must hold its smallest fish too.
Values from_zero(Values edges) {
  const double width = std::max(edges[1] - edges[0], edges[0] / 100);
  while (edges[0] > 0.0)
    edges.insert(edges.begin(), edges[0] > 1.5 * width ? edges[0] - width : 0.0);
  return edges;
}

mse::SurveyData survey_of(const Specification& spec, const Index& index) {
  const bool is_vulnerable = index.sees == Index::Sees::fleet && spec.gears.size() == 1;
  mse::SurveyData survey{
      .name = index.name,
      .of = index.sees == Index::Sees::mature ? SEAMARK_OF_SPAWNING
            : is_vulnerable                   ? SEAMARK_OF_VULNERABLE
                                              : SEAMARK_OF_TOTAL,
      .in_numbers = index.in_numbers,
      .timing = index.timing,
      .index = {spec.years, 1, index.observed.values, cvs_of(index.observed.sd)}};
  if (!index.at_age.empty()) survey.selectivity = {1, spec.ages, index.at_age};
  return survey;
}

/// The future's errors are those of the residuals, if there are enough of them.
void put_survey_keys(const Index& index, const mse::SurveyData& survey,
                     importer::Assessment& made) {
  constexpr int kFewest = 3;
  const std::string key = "obs.surveys." + survey.name + ".";
  int count = 0;
  int pairs = 0;
  double sd = 0.2;
  for (int y = 0; y < made.nyears; ++y) {
    if (!index.observed.has(y)) continue;
    ++count;
    pairs += y > 0 && index.observed.has(y - 1) ? 1 : 0;
    if (!index.observed.sd.empty()) sd = index.observed.sd[y];
  }
  made.set(key + "timing", index.timing);
  made.set(key + "of", std::array{"total", "spawning", "vulnerable"}.at(survey.of - 1));
  made.set(key + "units", index.in_numbers ? "numbers" : "weight");
  if (survey.of != SEAMARK_OF_TOTAL || index.sees == Index::Sees::all)
    made.set(key + "selectivity",
             importer::yaml_list(index.at_age.empty() ? Values{1.0} : index.at_age));
  if (index.area) made.set(key + "areas", fmt::format("[{}]", *index.area + 1));
  if (count < kFewest) made.set(key + "sd", importer::rounded(sd, 3));
  if (pairs < kFewest) made.stand_in(key + "AC", "0", "Too few consecutive years");
  put_survey_years(survey, made);
}

/// Rules that are not pointed at a survey read the first index of total biomass, and the CPUE of a
/// lone fleet if every area has one.
void put_standard_indices(const Specification& spec, mse::FisheryData& data) {
  mse::ItemValues cpue{spec.years, spec.areas, Values(spec.years * spec.areas, NAN)};
  std::vector<bool> has_cpue(spec.areas);
  for (std::size_t i = 0; i < spec.indices.size(); ++i) {
    const Index& index = spec.indices[i];
    const bool is_plain = !index.in_numbers && index.at_age.empty();
    if (is_plain && index.sees == Index::Sees::all && !index.area &&
        data.items[SEAMARK_INDEX].rows == 0)
      data.items[SEAMARK_INDEX] = data.surveys[i].index;
    const int area = index.area.value_or(spec.areas == 1 ? 0 : -1);
    if (!is_plain || data.surveys[i].of != SEAMARK_OF_VULNERABLE || area < 0 || has_cpue[area])
      continue;
    has_cpue[area] = true;
    for (int y = 0; y < spec.years; ++y)
      cpue.values[y * spec.areas + area] = index.observed.values[y];
  }
  if (std::ranges::count(has_cpue, true) == spec.areas) data.items[SEAMARK_CPUE] = cpue;
}

mse::FisheryData data_of_tables(const Specification& spec) {
  mse::FisheryData data{.first_year = spec.first_year,
                        .years = spec.years,
                        .historical_years = spec.years,
                        .areas = spec.areas};
  mse::ItemValues& catches = data.items[SEAMARK_CATCH] = {spec.years, 1, Values(spec.years)};
  for (const age_model::Fleet& fleet : spec.fleets) {
    for (int y = 0; y < spec.years; ++y) catches.values[y] += fleet.catches.values[y];
  }
  if (spec.fleets.size() == 1 && spec.method == age_model::CatchMethod::estimated)
    catches.cv = cvs_of(spec.fleets.front().catches.sd);
  for (const Index& index : spec.indices) data.surveys.push_back(survey_of(spec, index));
  put_standard_indices(spec, data);
  return data;
}

}  // namespace

void put_fitted_data(const input::FitInput& input, const age_model::Review& review,
                     importer::Assessment& made) {
  const Specification& spec = input.spec;
  mse::FisheryData& data = made.data.emplace(input.data ? input.data->data : data_of_tables(spec));
  for (const mse::SurveyData& survey : data.surveys) {
    const auto fitted = std::ranges::find(spec.indices, survey.name, &Index::name);
    if (fitted != spec.indices.end()) put_survey_keys(*fitted, survey_of(spec, *fitted), made);
  }
  const bool has_lengths = made.has("stock.Linf") || made.arrays.contains("Linf");
  if (data.items[SEAMARK_CATCH_AT_AGE].rows == 0)
    data.items[SEAMARK_CATCH_AT_AGE] =
        pooled_samples(review, &age_model::Fleet::ages, spec.ages, made);
  mse::ItemValues& lengths = data.items[SEAMARK_CATCH_AT_LENGTH];
  if (lengths.rows == 0 && has_lengths) {
    const int bins = static_cast<int>(spec.bin_edges.size()) - 1;
    if (bins > 0) lengths = pooled_samples(review, &age_model::Fleet::lengths, bins, made);
    if (lengths.rows > 0) data.items[SEAMARK_LENGTH_BINS] = {1, bins + 1, spec.bin_edges};
  }
  if (has_lengths && spec.fleets.size() == 1 && !spec.fleets.front().mean_weight.values.empty())
    data.items[SEAMARK_MEAN_WEIGHT] = {spec.years, 1, spec.fleets.front().mean_weight.values};
  if (spec.growth.empty() && (lengths.rows > 0 || data.items[SEAMARK_MEAN_WEIGHT].rows > 0)) {
    made.remark(
        importer::Remark::approximated,
        "The fit's samples have the sizes of the start of the year, and future ones those of "
        "mid-year, so lengths will step up a little. With a `study`, both are at mid-year.");
  }
  const auto is_stated = [&](om::Key key) {
    return input.study && input.study->model.parameters[key].stated;
  };
  if (!is_stated(om::Key::CAA_nsamp))
    put_sample_size(data.items[SEAMARK_CATCH_AT_AGE], "obs.CAA_nsamp", made);
  if (lengths.rows > 0 && has_lengths && !is_stated(om::Key::CAL_bins))
    made.set("obs.CAL_bins",
             importer::yaml_list(from_zero(data.items[SEAMARK_LENGTH_BINS].values)));
  if (!is_stated(om::Key::CAL_nsamp) && has_lengths)
    put_sample_size(lengths, "obs.CAL_nsamp", made);
}

}  // namespace seamark::jobs
