// One sex's catch curve: the classes that it takes, its bootstrap, and the doubts about it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "assess/catch_curve/catch_curve.hpp"
#include "input/assess/cohort_file.hpp"
#include "input/assess/lengths/frequencies.hpp"

namespace seamark::jobs {

struct CatchCurveChoices {
  std::optional<double> from;
  std::optional<double> to;
  std::string last_class;  ///< "open" or "closed", or empty to go by its label and its count.
  int draws = 1000;
  int sample_size = 0;  ///< 0 if not given.
};

struct SexCatchCurve {
  input::CohortSex sex;
  std::string suffix;  ///< Of its quantities' names.
  std::vector<assess::LengthClass> all;
  std::vector<assess::LengthClass> used;
  assess::CatchCurve curve;
  assess::DrawSummary bootstrap;
  std::vector<std::string> warnings;
};

/// Throws assess::FitFailure, with the likely cause.
[[nodiscard]] SexCatchCurve fit_length_sample(const input::LengthSample& sample,
                                              const input::CohortSex& sex,
                                              const CatchCurveChoices& chosen, int seed);

}  // namespace seamark::jobs
