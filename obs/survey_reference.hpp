// The target that a procedure is given for a survey.
#pragma once

#include "obs/survey.hpp"
#include "om/reference_points/references.hpp"

namespace seamark::obs {

/// What the survey would read at MSY, times the bias Irefbias:
///
///   Iref = q (BMSY s)^beta Irefbias
///
/// where s is the survey's abundance per unit of total biomass, once the ages have settled under
/// FMSY with the biology and gear of the last historical year.
[[nodiscard]] double survey_reference(Survey& survey, const om::Population& history_end,
                                      const om::References& references);

}  // namespace seamark::obs
