// The indices of abundance.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "input/fit/data_series.hpp"
#include "input/fit/reading.hpp"

#include "input/notes.hpp"
#include "input/tables/heading.hpp"

namespace seamark::input::fit {
namespace {

using age_model::Index;

Index stated_index(const std::string& name, const mse::ItemValues& series, int of) {
  return {.name = name,
          .observed = {series.values, stated_sds(series, age_model::kLeastStatedIndexSd)},
          .sees = of == SEAMARK_OF_TOTAL      ? Index::Sees::all
                  : of == SEAMARK_OF_SPAWNING ? Index::Sees::mature
                                              : Index::Sees::fleet};
}

/// Every index of a data file, as the file describes it.
std::vector<Index> indices_in(const mse::FisheryData& data, int ages) {
  std::vector<Index> indices;
  for (const auto& [item, name, of] :
       {std::tuple{SEAMARK_INDEX, "index", SEAMARK_OF_TOTAL},
        {SEAMARK_SPAWNING_INDEX, "spawning_index", SEAMARK_OF_SPAWNING},
        {SEAMARK_VULNERABLE_INDEX, "vulnerable_index", SEAMARK_OF_VULNERABLE}}) {
    if (!data.positive_values(item).empty())
      indices.push_back(stated_index(name, data.items[item], of));
  }
  const mse::ItemValues& cpue = data.items[SEAMARK_CPUE];
  for (int area = 0; area < cpue.columns && cpue.rows > 0; ++area) {
    mse::ItemValues own{cpue.rows, 1, {}, cpue.cv};
    for (const Values& row : rows_of(cpue)) own.values.push_back(row[area]);
    if (std::ranges::any_of(own.values, [](double value) { return value > 0.0; }))
      indices.push_back(stated_index(fmt::format("cpue_{}", area + 1), own, SEAMARK_OF_VULNERABLE));
  }
  if (!data.positive_values(SEAMARK_RECRUITMENT).empty()) {
    Index& recruits = indices.emplace_back(
        stated_index("recruitment", data.items[SEAMARK_RECRUITMENT], SEAMARK_OF_TOTAL));
    recruits.in_numbers = true;
    recruits.at_age.resize(ages);
    recruits.at_age[0] = 1.0;
  }
  for (const mse::SurveyData& survey : data.surveys) {
    Index& index = indices.emplace_back(stated_index(survey.name, survey.index, survey.of));
    index.in_numbers = survey.in_numbers;
    index.timing = survey.timing;
    index.at_age = survey.selectivity.values;
    if (!index.at_age.empty()) index.at_age.resize(ages, index.at_age.back());
  }
  return indices;
}

/// A study's own description of a survey comes before a data file's.
void take_study_survey(Reading& reading, const om::Model& model, const Options& options,
                       Index& index) {
  const auto found = std::ranges::find(model.surveys, index.name, &om::Survey::name);
  if (found == model.surveys.end()) return;
  const om::Survey& survey = *found;
  const Specification& spec = reading.spec;
  const auto beta = survey.drawn.find("beta");
  if (beta != survey.drawn.end() && (beta->second.low != 1.0 || beta->second.high != 1.0))
    reading.findings.error(survey.place,
                           "has a `beta`, but a fitted index is in proportion to the stock");
  if (survey.selectivity.empty() && options.find("selectivity") == nullptr)
    reading.findings.error(survey.place,
                           "has a curve at length; give the fit's index its `selectivity` by age");
  const bool is_everywhere = std::ssize(survey.areas) == model.areas || survey.areas.empty();
  if (!is_everywhere && (survey.areas.size() > 1 || spec.areas == 1))
    reading.findings.error(survey.place,
                           "must cover all the areas, or one whose catches the fit has");
  if (!is_everywhere) index.area = survey.areas.front();
  if (survey.all_year)
    reading.findings.warnings.push_back(as_note(survey.place, "is fitted as a survey at mid-year"));
  index.sees = static_cast<Index::Sees>(static_cast<int>(survey.of) - 1);
  index.in_numbers = survey.in_numbers;
  index.timing = survey.timing;
  index.at_age = survey.selectivity;
  if (std::ranges::count(index.at_age, 1.0) == spec.ages) index.at_age.clear();
}

void read_index_options(Reading& reading, const Options& options, Index& index) {
  const Specification& spec = reading.spec;
  if (const Node* given = options.find("selectivity"); given != nullptr && given->is_list()) {
    index.sees = Index::Sees::all;
    index.at_age = read_at_age(*given, spec.ages, reading.findings);
  } else if (const auto sees = options.choice("selectivity", {"all", "mature", "fleet"})) {
    index.sees = static_cast<Index::Sees>(*sees);
    index.at_age.clear();
  }
  std::vector<std::string> gears;
  for (const age_model::Gear& gear : spec.gears) gears.push_back(gear.name);
  index.gear = options.choice("fleet", gears).value_or(0);
  if (options.find("fleet") != nullptr && options.find("selectivity") == nullptr)
    index.sees = Index::Sees::fleet;
  const bool follows_fleet = index.sees == Index::Sees::fleet;
  if (follows_fleet && gears.size() > 1 && options.find("fleet") == nullptr)
    reading.findings.error(options.place("fleet"), "is missing; there are several");
  if (!follows_fleet && options.find("fleet") != nullptr)
    reading.findings.error(options.place("fleet"), "needs `selectivity: fleet`");
  if (const auto area = options.whole("area", 1, spec.areas)) index.area = *area - 1;
  if (const auto units = options.choice("units", {"weight", "numbers"}))
    index.in_numbers = *units == 1;
  // The operating model's pulse fleets meet the stock at mid-year.
  if (follows_fleet && index.timing == 0.0 && !spec.growth.empty() &&
      spec.method == age_model::CatchMethod::pulse)
    index.timing = 0.5;
  index.timing = options.number("timing", kShare).value_or(index.timing);
  index.q_prior = options.prior("q_prior", kPositive);
  index.weight = options.number("weight", kPositive).value_or(1.0);
}

void read_index(Reading& reading, const Node* entry, Index index) {
  const Options options(
      entry, {"selectivity", "fleet", "area", "units", "timing", "sd", "q_prior", "weight"},
      reading.findings);
  if (reading.made.study) take_study_survey(reading, reading.made.study->model, options, index);
  read_index_options(reading, options, index);
  const Node* sd_node = options.find("sd");
  const bool estimates_sd = sd_node != nullptr && sd_node->text == "estimate";
  const std::optional<double> sd = estimates_sd ? std::nullopt : options.number("sd", kLogSd);
  if (estimates_sd && index.q_prior)
    reading.findings.error(sd_node->place, "cannot be estimated for an index that has a q_prior");
  reading.stop_at_errors();
  if (reading.years) index.observed = read_yearly(reading, index.name, kLogSd, sd, !estimates_sd);
  if (sd) index.observed.sd.assign(reading.spec.years, *sd);
  if (estimates_sd) index.observed.sd.clear();
  const Place place = entry != nullptr ? entry->place : Place{reading.path.string(), 0, index.name};
  Values& values = index.observed.values;
  if (const auto zeros = std::ranges::count(values, 0.0); zeros > 0)
    reading.findings.warn(place, fmt::format("its {} values of 0 are left out", zeros));
  std::ranges::replace(values, 0.0, NAN);
  if (std::ranges::none_of(values, [](double value) { return value > 0.0; }))
    return reading.findings.error(place, "has no values");
  reading.spec.indices.push_back(std::move(index));
}

/// The columns of the table of years that are not those of the fleets, nor another's sd.
std::vector<Index> other_columns(const Reading& reading, const Table& table) {
  std::set<std::size_t> taken{table.year_column()};
  for (const age_model::Fleet& fleet : reading.spec.fleets) {
    for (const char* stem : {"catch", "mean_weight"}) {
      const std::string name = fleet.name.empty() ? stem : fmt::format("{}_{}", stem, fleet.name);
      for (const std::string& each : {name, name + "_sd"})
        taken.insert(table.find(each).value_or(SIZE_MAX));
    }
  }
  std::vector<Index> others;
  for (std::size_t i = 0; i < table.names().size(); ++i) {
    const std::string key = column_key(table.names()[i]);
    if (!taken.contains(i) && !(key.ends_with("_sd") && table.find(key.substr(0, key.size() - 3))))
      others.push_back({.name = table.names()[i]});
  }
  return others;
}

}  // namespace

void read_indices(Reading& reading) {
  reading.spec.q_weighted = reading.options.flag("q_weighted").value_or(true);
  std::vector<Index> offered;
  if (reading.years) offered = other_columns(reading, *reading.years);
  if (reading.made.data) offered = indices_in(reading.made.data->data, reading.spec.ages);
  std::vector<std::string> names;
  names.reserve(offered.size());
  for (const Index& each : offered) names.push_back(each.name);
  const Node* chosen = reading.options.find("indices");
  if (chosen != nullptr && expect_map(*chosen, reading.findings)) {
    for (const Node& entry : chosen->children) {
      require_plain_name(entry, reading.findings);
      const auto found = std::ranges::find_if(offered, [&](const Index& each) {
        return column_key(each.name) == column_key(entry.name);
      });
      if (found == offered.end()) {
        reading.findings.error(entry.place,
                               fmt::format("is not in the data, which have {}",
                                           names.empty() ? "no index" : listed(names)));
        continue;
      }
      found->name = entry.name;
      read_index(reading, &entry, *found);
      offered.erase(found);
    }
  } else {
    std::erase_if(offered, [&](const Index& each) {
      const bool is_index = reading.years ? reading.years->find(each.name + "_sd").has_value() &&
                                                !column_key(each.name).starts_with("catch")
                                          : !reading.is_sca || each.name == "index";
      if (!is_index) return false;
      if (reading.years)
        require_plain_name({.name = each.name, .place = {reading.years->file(), 0, each.name}},
                           reading.findings);
      read_index(reading, nullptr, each);
      return true;
    });
  }
  for (const Index& each : offered) {
    reading.findings.warn(
        {reading.years ? reading.years->file() : reading.path.string(), 0, each.name},
        "is not fitted, because it is no fleet's and `indices` does not name it");
  }
}

}  // namespace seamark::input::fit
