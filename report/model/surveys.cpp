// Figures of each simulated survey: what it selects, when it is made, and what it observed.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <numeric>

#include "report/model/sections.hpp"
#include "report/model/words.hpp"

namespace seamark::report::describe {
namespace {

/// The calendar years in which it is made, among the first `count` of the model's.
Values years_surveyed(const om::Model& model, const om::Survey& survey, int count) {
  Values years;
  for (int year = 0; year < count; ++year) {
    if (survey.made[year]) years.push_back(model.calendar_year(year));
  }
  return years;
}

std::string survey_in_words(const om::Model& model, const om::Survey& survey) {
  constexpr std::array kParts{"whole stock", "spawning stock", "vulnerable stock"};
  std::vector<int> areas = survey.areas;
  for (int& area : areas) ++area;
  const std::string where =
      std::ssize(areas) == model.areas
          ? "all areas"
          : fmt::format("area{} {}", areas.size() == 1 ? "" : "s", fmt::join(areas, ", "));
  const std::string when =
      survey.timing == 0.0 ? "at the start of the year"
                           : fmt::format("when {:g}% of the year has passed", 100 * survey.timing);
  return fmt::format("It follows the {} of the {} in {}, {}.",
                     survey.in_numbers ? "numbers" : "weight",
                     kParts.at(static_cast<std::size_t>(survey.of) - 1), where, when);
}

Html survey_selectivity(const Portrait& portrait, std::size_t position) {
  const om::Model& model = portrait.study.model;
  const om::Survey& survey = model.surveys[position];
  Values ages(model.ages);
  std::iota(ages.begin(), ages.end(), 0.0);
  std::vector<Values> curves;
  for (const MarkedSimulation& each : portrait.marked)
    curves.push_back(each.survey_selectivity[position]);
  const std::string title = "Selectivity of " + survey.name;
  const std::string group = survey.selectivity.empty() && model.groups() > 1
                                ? fmt::format(" ({})", group_name(model, survey.areas.front()))
                                : "";
  return figure(
      title,
      marked_curves(title, {"Age", "years"}, {"Selectivity", "share", 0.0}, ages, curves, NAN),
      fmt::format("In {}{}.", model.current_year, group));
}

Html survey_calendar(const om::Model& model, const om::Survey& survey) {
  const std::string title = "Years of " + survey.name;
  const Values made = years_surveyed(model, survey, model.years());
  const Values all = calendar_years(model, 0, model.years());
  Chart chart(title, calendar_axis(), {"Surveys so far", "number", 0.0});
  Values count(made.size());
  std::iota(count.begin(), count.end(), 1.0);
  chart.include({all.front(), all.back()}, {0.0, 1.0});
  chart.points(made, count, {.colour = kBlue, .label = "A survey"});
  chart.vertical(model.current_year + 0.5,
                 {.colour = kBlack, .label = "History ends", .width = 1, .dash = "4 3"});
  const std::size_t past = years_surveyed(model, survey, model.nyears).size();
  return figure(
      title, chart.render(),
      fmt::format("It is made in {} of {} historical years, and {} of {} projected years.", past,
                  model.nyears, made.size() - past, model.proyears));
}

Html survey_index(const Portrait& portrait, const om::Survey& survey) {
  const om::Model& model = portrait.study.model;
  const Values years = years_surveyed(model, survey, model.nyears);
  if (years.empty()) return {};
  Histories rows;
  for (const Values& all : portrait.histories.at("/history/surveys/" + survey.name)) {
    Values& row = rows.emplace_back();
    for (int year = 0; year < model.nyears; ++year) {
      if (survey.made[year]) row.push_back(all[year]);
    }
  }
  const std::string title = "Index of " + survey.name;
  const Axis y{"Index / historical mean", "ratio", 0.0};
  if (years.size() == 1) {
    rows.resize(portrait.marked.size());
    return figure(title, marked_curves(title, calendar_axis(), y, years, rows, NAN));
  }
  return figure(title, fan_of_histories(title, y, years, rows, portrait.marked.size()),
                "As observed, with error. Lines join the years in which it was made.");
}

}  // namespace

Html surveys(const Portrait& portrait) {
  const om::Model& model = portrait.study.model;
  Html all;
  for (std::size_t s = 0; s < model.surveys.size(); ++s) {
    const om::Survey& survey = model.surveys[s];
    all += tag("h3", survey.name) + paragraph(survey_in_words(model, survey)) +
           figure_grid(survey_selectivity(portrait, s) + survey_calendar(model, survey) +
                       survey_index(portrait, survey));
  }
  return all;
}

}  // namespace seamark::report::describe
