// The rows of a data file that give its surveys.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/fishery/rows.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::input {

/// Each has a value for every survey.
inline constexpr const char* kSurveyTypeRow = "AddIndType";
inline constexpr const char* kSurveyUnitsRow = "AddIunits";
inline constexpr const char* kSurveyTimingRow = "AddIndTiming";

/// A row such as "Index 1", "CV Index 1" or "Vuln Survey: trawl".
struct SurveyRow {
  enum class Part { index, cv, selectivity, reference };
  Part part = Part::index;
  std::string survey;  ///< Its name: "Index_1" or "trawl".
  int number = 0;      ///< 1 for "Index 1", and 0 for a survey with a name.
};

/// What a row of this name gives, if it belongs to one survey.
[[nodiscard]] std::optional<SurveyRow> survey_row(std::string_view name);
/// Whether this names one of the rows that have a value for every survey.
[[nodiscard]] bool is_row_of_all_surveys(std::string_view name);

/// Reads a row that runs over the data's years.
using YearlyReader = std::function<std::vector<double>(const SheetRow*)>;

struct FileSurveys {
  std::vector<mse::SurveyData> sound;      ///< The numbered ones in order, and then the named ones.
  std::map<std::string, Problems> faulty;  ///< The faults in the others' rows, by name.
};

/// A survey without any value is left out. One with a fault gives a warning and no error, because
/// the rest of the file can be used without it.
[[nodiscard]] FileSurveys read_survey_rows(NamedRows& rows, const YearlyReader& values,
                                           const YearlyReader& cvs, Findings& findings);

}  // namespace seamark::input
