#include "input/import/assessment/survey_years.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

namespace seamark::importer {
namespace {

/// The shorter one if two share the middle. There must be two years.
int usual_gap(const std::vector<int>& years) {
  constexpr std::size_t kRecentGaps = 5;
  std::vector<int> gaps;
  for (std::size_t i = years.size() - 1; i > 0 && gaps.size() < kRecentGaps; --i)
    gaps.push_back(years[i] - years[i - 1]);
  std::ranges::sort(gaps);
  return gaps[(gaps.size() - 1) / 2];
}

}  // namespace

void put_survey_years(const mse::SurveyData& survey, Assessment& made) {
  constexpr int kLapse = 3;
  constexpr int kLongestGap = 5;
  std::vector<int> years;
  for (int y = 0; y < std::ssize(survey.index.values); ++y) {
    if (!std::isnan(survey.index.values[y])) years.push_back(made.first_year + y);
  }
  const std::string key = "obs.surveys." + survey.name + ".years";
  const int last = years.at(years.size() - 1);
  const int every = years.size() > 1 ? usual_gap(years) : kLongestGap + 1;
  if (every > kLongestGap || made.last_year() - last >= std::max(kLapse, 2 * every)) {
    made.set(key, fmt::format("[{}]", last), "It has ended.");
    made.remark(Remark::chosen,
                fmt::format("The survey {} is taken to have ended in {}.", survey.name, last));
  } else if (every > 1) {
    made.set(key, fmt::format("[{{from: {}, every: {}}}]", last, every));
    made.remark(
        Remark::chosen,
        fmt::format("The survey {} goes on every {} years from {}, which is its usual recent gap.",
                    survey.name, every, last));
  } else if (last < made.last_year() || (last - years[years.size() - 2]) > 1) {
    made.remark(Remark::chosen,
                fmt::format("The survey {} goes on every year, which is its usual recent gap.",
                            survey.name));
  }
}

}  // namespace seamark::importer
