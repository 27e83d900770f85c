#include "mse/host/survey_choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <seamark/closures.hpp>

namespace seamark::mse {

std::optional<seamark_item> index_item(const seamark_procedure& declared) {
  for (const std::uint64_t asked : {declared.needs, declared.wants}) {
    for (const seamark_item item : {SEAMARK_INDEX, SEAMARK_SPAWNING_INDEX, SEAMARK_VULNERABLE_INDEX,
                                    SEAMARK_CPUE, SEAMARK_RECRUITMENT}) {
      if ((asked & SEAMARK_BIT(item)) != 0) return item;
    }
  }
  return std::nullopt;
}

std::vector<double> survey_as_cpue(std::span<const double> values, int areas) {
  std::vector<double> cpue(values.size() * areas, mp::closed_value());
  for (std::size_t year = 0; year < values.size(); ++year) cpue[year * areas] = values[year];
  return cpue;
}

std::string fault_in_survey_choice(const seamark_procedure& declared, const std::string& name,
                                   const std::vector<std::string>& known) {
  if (!index_item(declared)) return "reads no index, so it cannot be pointed at a survey";
  if (std::find(known.begin(), known.end(), name) != known.end()) return "";
  return fmt::format("is pointed at the survey '{}', but {}", name,
                     known.empty() ? "there are no surveys"
                                   : fmt::format("the surveys are {}", fmt::join(known, ", ")));
}

std::vector<std::string> survey_names(const om::Model& model) {
  std::vector<std::string> names;
  names.reserve(model.surveys.size());
  for (const om::Survey& survey : model.surveys) names.push_back(survey.name);
  return names;
}

FisheryData with_survey_as_index(FisheryData data, const SurveyData& survey,
                                 const seamark_procedure& declared) {
  const seamark_item item = index_item(declared).value_or(SEAMARK_INDEX);
  ItemValues& index = data.items[item] = survey.index;
  if (item == SEAMARK_CPUE) {
    index.columns = data.areas;
    index.values = survey_as_cpue(survey.index.values, data.areas);
  }
  data.items[SEAMARK_IREF] = survey.reference;
  return data;
}

}  // namespace seamark::mse
