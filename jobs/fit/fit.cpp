#include "jobs/fit/fit.hpp"

#include <fmt/format.h>

#include "jobs/assess/slips.hpp"
#include "jobs/fit/doubts.hpp"
#include "jobs/fit/quantities.hpp"
#include "mse/each_simulation.hpp"
#include "report/assess/fit/page.hpp"

namespace seamark::jobs {
namespace {

using age_model::Real;
using age_model::Reals;

void add_standard_errors(age_model::Review& review) {
  age_model::Values errors = standard_errors(review.fit(), [](const age_model::Trajectory& stock) {
    Reals logs;
    for (const Reals* series : {&stock.history.ssb, &stock.history.recruits}) {
      for (const Real& each : *series) logs.push_back(log(each));
    }
    logs.push_back(log(stock.history.ssb0));
    logs.push_back(log(stock.history.ssb.end()[-2] / stock.history.ssb0));
    return logs;
  });
  review.se_log_ssb0 = errors.end()[-2];
  review.se_log_depletion = errors.back();
  errors.resize(errors.size() - 2);
  const auto middle = errors.begin() + std::ssize(errors) / 2;
  review.se_log_ssb.assign(errors.begin(), middle);
  review.se_log_recruits.assign(middle, errors.end());
}

age_model::Review review_of(const input::FitInput& input, const FitRequest& request) {
  const age_model::ForEach for_each = [&](std::int64_t count, const auto& work) {
    mse::for_each_simulation(0, count, request.threads, work);
  };
  const age_model::Model start = age_model::cold_start(input.spec);
  refuse_impossible_data(start, request.path);
  age_model::Starts starts =
      fit_from_many_starts(start, request.jitters, StreamKey(input.seed).with("jitter"), for_each);
  age_model::Outcome outcome(starts.best.model);
  age_model::Review review{std::move(starts), std::move(outcome)};
  if (request.with_profiles) review.profiles = profiles_of(review.fit(), for_each);
  if (!review.fit().failure.empty()) return review;
  add_standard_errors(review);
  review.retrospective = peel(review.fit(), request.peels, for_each);
  return review;
}

}  // namespace

void FitResult::require_estimates() const {
  const age_model::Fit& fit = review->fit();
  if (fit.failure.empty()) return;
  throw InputError({input.files.front().string()},
                   fmt::format("{}, so there are no estimates{}", fit.failure, remedy_for(fit)));
}

FitResult fit_model(const FitRequest& request, Listener& listener) {
  FitResult result{input::read_fit(request.path, request.overrides)};
  listener.warn_of(result.input.warnings);
  const auto review = std::make_shared<const age_model::Review>(review_of(result.input, request));
  result.review = review;
  report::Assessment& shown = result.assessment;
  shown.title = "Age-structured fit: " + result.input.name;
  shown.source = "A statistical catch-at-age model, fitted by penalised likelihood";
  shown.inputs = result.input.files;
  shown.quantities = fit_quantities(*review);
  if (review->fit().failure.empty()) {
    shown.warnings = doubts_about_fit(*review);
  } else {
    shown.warnings = {
        fmt::format("There are no estimates, because {}{}. The figures show where the "
                    "search ended.",
                    review->fit().failure, remedy_for(review->fit()))};
  }
  for (const age_model::Fleet& fleet : review->spec().fleets)
    warn_of_two_units(fleet.catches.values, "catch", shown.warnings);
  for (const age_model::Index& index : review->spec().indices)
    warn_of_two_units(index.observed.values, "the index " + index.name, shown.warnings);
  shown.draw = [review](report::Page& page) { report::add_fit_sections(page, *review); };
  return result;
}

}  // namespace seamark::jobs
