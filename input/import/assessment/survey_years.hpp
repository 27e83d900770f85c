// The years in which an imported survey is made in the future.
#pragma once

#include "input/import/assessment/assessment.hpp"

namespace seamark::importer {

/// The survey goes on at the median of its last five gaps, unless it has missed too many turns.
/// Its index is by historical year, and must have a value.
void put_survey_years(const mse::SurveyData& survey, Assessment& made);

}  // namespace seamark::importer
