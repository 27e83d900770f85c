// Runs of FISMO, and how one or several of them are shown.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "assess/fismo/fismo.hpp"
#include "input/assess/fismo_input.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct FismoRun {
  input::FismoScenario scenario;  ///< It has no name if the catches are the user's.
  assess::FismoForm form;
  assess::FismoSettings settings;
  assess::FismoModel model;
  std::optional<assess::FismoMsy> msy;
  assess::FismoFit fit;
  std::vector<double> projected;  ///< Catches at the last F.
};

[[nodiscard]] std::string form_name(assess::FismoForm form);

/// One run, year by year.
[[nodiscard]] report::Assessment fismo_assessment(const FismoRun& run);
/// Several scenarios, a row each. Their quantities are named as in "published.3.Fmsy".
[[nodiscard]] report::Assessment fismo_comparison(const std::vector<FismoRun>& runs);

}  // namespace seamark::jobs
