// The keys of a survey, declared once.
#pragma once

#include <span>

#include "input/study/keys/study_keys.hpp"

namespace seamark::input {

/// `surveys` itself, in the section `obs`.
inline constexpr StudyKey kSurveysKey{
    "surveys", "Any number of [surveys](surveys.md), each with [its own keys](#keys-of-a-survey).",
    "a section for each name"};

/// Those without a `form` are drawn once per simulation.
[[nodiscard]] std::span<const StudyKey> survey_keys();

}  // namespace seamark::input
