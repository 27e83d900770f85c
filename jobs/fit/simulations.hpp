// The simulations of a conditioned operating model: each is refitted, and drawn about its fit.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "assess/age_model/fit.hpp"
#include "input/fit/fit_file.hpp"
#include "input/import/assessment/assessment.hpp"
#include "jobs/listener.hpp"

namespace seamark::jobs {

/// One simulation's values, under their paths in `cpars`.
struct SimulationValues {
  std::map<std::string, double> numbers;
  std::map<std::string, age_model::Values> series;      ///< Over the history.
  std::map<std::string, importer::YearRows> schedules;  ///< The last row holds from then on.
  age_model::Values ssb;                                ///< For checking the study, as is the next.
  age_model::Values catches;
  double depletion = NAN;  ///< In the last year.
  int failed_refits = 0;
  int failed_draws = 0;
};

/// A pulse, or fishing by area, enters the study as its catches. Other fishing does so as F.
[[nodiscard]] inline bool is_driven_by_catch(const age_model::Specification& spec) {
  return spec.method == age_model::CatchMethod::pulse || spec.areas > 1;
}

/// Throws InputError if a simulation cannot be had after many attempts.
[[nodiscard]] std::vector<SimulationValues> draw_simulations(const input::FitInput& input,
                                                             const age_model::Fit& central,
                                                             int proyears, int threads,
                                                             Listener& listener);

}  // namespace seamark::jobs
