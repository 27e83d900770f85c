// Fits the age-structured model, and says what was found.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "assess/age_model/review.hpp"
#include "input/fit/fit_file.hpp"
#include "jobs/listener.hpp"
#include "report/assess/assessment.hpp"

namespace seamark::jobs {

struct FitRequest {
  std::string path;
  std::vector<std::string> overrides;
  int jitters = 10;
  int peels = 5;
  bool with_profiles = false;
  int threads = 1;
};

struct FitResult {
  input::FitInput input;
  std::shared_ptr<const age_model::Review> review;
  /// If the fit failed, this has no estimates, and its page shows why.
  report::Assessment assessment;

  /// Throws InputError if the fit has not converged, or the data do not bound the stock's size.
  void require_estimates() const;
};

/// Throws InputError for bad input, but not for a fit that fails.
[[nodiscard]] FitResult fit_model(const FitRequest& request, Listener& listener);

}  // namespace seamark::jobs
