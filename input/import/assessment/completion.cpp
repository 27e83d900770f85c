#include "input/import/assessment/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <span>
#include "input/import/text.hpp"

namespace seamark::importer {
namespace {

constexpr int kRecentYears = 10;

int recent_values(const mse::ItemValues& series, int years) {
  const std::span recent =
      std::span(series.values).last(std::min<std::size_t>(years, series.values.size()));
  return static_cast<int>(std::ranges::count_if(recent, [](double value) { return value > 0.0; }));
}

/// Of those that go on, the one with the most values in the last ten years, and then in all. Null
/// if none has enough for a trend.
const mse::SurveyData* leading_survey(const Assessment& assessment) {
  constexpr int kLeastRecent = 4;
  const mse::SurveyData* best = nullptr;
  std::pair most{kLeastRecent, 0};
  if (!assessment.data) return nullptr;
  for (const mse::SurveyData& survey : assessment.data->surveys) {
    const std::pair counts{recent_values(survey.index, kRecentYears),
                           recent_values(survey.index, survey.index.rows)};
    if (counts <= most || recent_values(survey.index, 3) == 0) continue;
    most = counts;
    best = &survey;
  }
  return best;
}

/// The mean of the last three catches that are known, or 0.
double recent_catch(const Assessment& assessment) {
  if (!assessment.data) return 0.0;
  const std::vector<double>& catches = assessment.data->items[SEAMARK_CATCH].values;
  double sum = 0.0;
  int count = 0;
  for (auto each = catches.rbegin(); each != catches.rend() && count < 3; ++each) {
    if (std::isnan(*each)) continue;
    sum += *each;
    ++count;
  }
  return count > 0 ? sum / count : 0.0;
}

}  // namespace

void add_observation_stand_ins(Assessment& assessment) {
  if (!assessment.has("obs.Iobs"))
    assessment.stand_in("obs.Iobs", "0.25", "The source gives no error for an index that it lacks");
  const bool has_catch = assessment.data && assessment.data->items[SEAMARK_CATCH].rows > 0;
  if (!assessment.has("obs.Cobs") && !has_catch)
    assessment.stand_in("obs.Cobs", "0.05", "The source gives no error for catches");
  const auto of_implementation = [](const Setting& setting) {
    return setting.path.starts_with("imp.");
  };
  if (std::ranges::none_of(assessment.settings, of_implementation))
    assessment.stand_in("imp.TACFrac", "1",
                        "The source does not say how closely advice is followed");
}

std::string starting_procedures(const Assessment& assessment) {
  std::string text =
      "# An assessment names no procedures, so these are a start. `seamark mp list` has the rest.\n"
      "procedures:\n"
      "  - NFref      # A benchmark: no fishing.\n"
      "  - FMSYref    # A benchmark: fishing at FMSY with perfect knowledge.\n"
      "  - curE       # Each fleet's F stays as in the last historical year.\n";
  const std::string fleets =
      assessment.quota_fleets.empty()
          ? ""
          : fmt::format("fleets: [{}]", fmt::join(assessment.quota_fleets, ", "));
  if (const double tac = recent_catch(assessment); tac > 0.0) {
    text += fmt::format(
        "  - {{name: recent_catch, use: fixed, tac: {}{}}}  # The mean of the last three years.\n",
        yaml_number(rounded(tac, 4)), fleets.empty() ? "" : ", limits: {" + fleets + "}");
  }
  const mse::SurveyData* survey = leading_survey(assessment);
  const std::string pointed = survey != nullptr ? ", survey: " + survey->name : "";
  text += fmt::format("  # TACs that follow {}.\n", survey != nullptr
                                                        ? "the survey with the most recent values"
                                                        : "an index of total biomass");
  for (const char* rule : {"Islope1", "Iratio"})
    text += fmt::format("  - {{name: {}{}, limits: {{max_rise: 0.2, max_fall: 0.2{}}}}}\n", rule,
                        pointed, fleets.empty() ? "" : ", " + fleets);
  return text;
}

}  // namespace seamark::importer
