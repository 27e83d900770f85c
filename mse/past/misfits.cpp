#include "mse/past/misfits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "core/quantiles.hpp"
#include "mse/past/continuation.hpp"

namespace seamark::mse {
namespace {

using Kind = RealSeries::Kind;

constexpr double kCloseRatio = 1.1;  ///< For catches, and lengths in the catch.
constexpr double kRoughRatio = 1.5;  ///< For estimates, and for a drift in the residuals.
constexpr double kLargeCatchSd = 0.25;
constexpr double kLargeIndexSd = 0.5;
constexpr double kLargeSampleSd = 0.2;
constexpr double kClearTrend = 3.0;  ///< Standard errors.

bool differs_by(double ratio, double factor) {
  return std::abs(std::log(ratio)) > std::log(factor);
}

/// The factor by which the data drift away from the model between their first year and their last,
/// exp(b (last - first)), where b is the least-squares slope of the residuals. It is 1 unless b is
/// clearly other than 0.
double drift_of(const obs::Fit& fit) {
  if (fit.count < 2 * obs::kFewestResiduals) return 1.0;
  std::vector<double> years;
  double mean_year = 0.0;
  for (int y = 0; y < std::ssize(fit.residuals); ++y) {
    if (!std::isnan(fit.residuals[y])) mean_year += years.emplace_back(y) / fit.count;
  }
  double xx = 0.0;
  double xy = 0.0;
  for (const double y : years) {
    xx += (y - mean_year) * (y - mean_year);
    xy += (y - mean_year) * fit.residuals[static_cast<std::size_t>(y)];
  }
  const double slope = xy / xx;
  const double unexplained = fit.sd * fit.sd * (fit.count - 1) - slope * xy;
  const bool is_clear =
      slope * slope * xx > kClearTrend * kClearTrend * unexplained / (fit.count - 2);
  return is_clear ? std::exp(slope * (years.back() - years.front())) : 1.0;
}

/// Judges one row of the data file.
class RowReview {
 public:
  using Measure = std::function<double(std::size_t sim)>;

  RowReview(Place place, std::size_t sims, Problems& warnings)
      : place_(std::move(place)), sims_(sims), warnings_(warnings) {}

  void warn(std::string cause) const { warnings_.push_back({place_, std::move(cause)}); }

  /// Warns if at least half of the simulations are at fault. `cause` takes their median value.
  void warn_if(const Measure& measure, const std::function<bool(double)>& is_fault,
               const std::string& cause) const {
    std::vector<double> faults;
    for (std::size_t sim = 0; sim < sims_; ++sim) {
      if (const double value = measure(sim); is_fault(value)) faults.push_back(value);
    }
    if (2 * faults.size() < sims_) return;
    warn(fmt::format("in {} of {} simulations, {}", faults.size(), sims_,
                     fmt::format(fmt::runtime(cause), quantiles(faults, {0.5}).front())));
  }

  void warn_of_ratio(const Measure& ratio, double factor, const std::string& cause) const {
    warn_if(
        ratio, [=](double value) { return differs_by(value, factor); }, cause);
  }

 private:
  Place place_;
  std::size_t sims_;
  Problems& warnings_;
};

void review_scale(const RealSeries& series, const std::vector<obs::Fit>& fits,
                  const FitSample& sample, const RowReview& review) {
  const auto scale = [&](std::size_t sim) {
    return fits[sim].scale / (series.stream == obs::kAbundance ? sample.catch_scales[sim] : 1.0);
  };
  if (series.kind == Kind::catches) {
    review.warn_of_ratio(scale, kCloseRatio,
                         "the catches are about {:.3g} times the model's landings. TACs are on "
                         "the scale of the data, but landings and biomass in the results are on "
                         "the model's. Check the unit, or drive the model with fleet.catch");
  } else if (series.kind == Kind::composition) {
    review.warn_of_ratio(scale, kCloseRatio,
                         "this is about {:.3g} times the model's value, so the samples will jump "
                         "where the projection starts. Check the selectivity and growth");
  } else if (series.kind != Kind::index) {
    review.warn_of_ratio(scale, series.kind == Kind::sample ? kCloseRatio : kRoughRatio,
                         "this is about {:.3g} times the model's value. Its future values keep "
                         "that bias");
  }
}

void review_residuals(const RealSeries& series, const std::vector<obs::Fit>& fits,
                      const om::Model& model, const RowReview& review) {
  review.warn_of_ratio([&](std::size_t sim) { return drift_of(fits[sim]); },
                       series.is_from_samples() ? kCloseRatio : kRoughRatio,
                       "the residuals have a trend: over its years, the series changes by a "
                       "factor of about {:.3g} against the model");
  const auto sd = [&](std::size_t sim) { return fits[sim].sd; };
  double large = series.kind == Kind::catches ? kLargeCatchSd : kLargeIndexSd;
  if (series.is_from_samples()) large = kLargeSampleSd;
  review.warn_if(
      sd, [=](double value) { return value > large; },
      "the log residuals have an sd of about {:.2f}, so the model follows this series poorly");
  if (series.survey < 0 || !has_stated_error(series, model)) return;
  const double stated = model.surveys[series.survey].drawn.at("sd").high;
  review.warn_if(
      sd, [=](double value) { return value > 2.0 * stated + 0.01; },
      "the log residuals have an sd of about {:.2f}, more than twice the sd that the study gives "
      "the survey's future");
}

/// What the series has too few values to give.
void review_shortage(const RealSeries& series, const obs::Fit& fit, const om::Model& model,
                     const RowReview& review) {
  if (std::isnan(fit.scale)) {
    review.warn(series.is_from_samples()
                    ? fmt::format("cannot be compared with the model, which has no samples in "
                                  "those years; it needs {} above 0",
                                  error_key_of(series, model))
                    : "has no year in which both it and the model's value are above 0, so it has "
                      "no scale, and its future values are missing");
    return;
  }
  if (fit.zeros > 0) {
    review.warn(
        fmt::format("has no residual in {} year{}, because either it or the model's value "
                    "is 0; the fitted error leaves that out",
                    fit.zeros, fit.zeros == 1 ? "" : "s"));
  }
  const bool has_sd = has_stated_error(series, model);
  const bool needs_ac =
      series.survey >= 0 ? !model.surveys[series.survey].drawn.contains("AC") : !has_sd;
  if (!has_sd && std::isnan(fit.sd)) {
    review.warn(fmt::format(
        "has {} residual{}, and an sd needs {}. Its future has only the error "
        "of {}, which is none unless the study gives it",
        fit.count, fit.count == 1 ? "" : "s", obs::kFewestResiduals, error_key_of(series, model)));
  } else if (needs_ac && std::isnan(fit.ac)) {
    review.warn(
        fmt::format("has fewer than {} pairs of consecutive years, so its future errors "
                    "have no autocorrelation",
                    obs::kFewestResiduals));
  }
}

/// A size limit that is set from the file's lengths must mean the same in the model.
void review_life_history(const RealPast& past, const FitSample& sample, Problems& warnings) {
  for (const auto& [item, member, row] :
       {std::tuple{SEAMARK_M, &obs::Estimates::m, "M"},
        {SEAMARK_LINF, &obs::Estimates::linf, "Von Bertalanffy Linf parameter"},
        {SEAMARK_L50, &obs::Estimates::l50, "Length at 50% maturity"}}) {
    const double stated = past.data.value(item);
    const auto in_model = member;
    RowReview({past.file, 0, row}, sample.estimates.size(), warnings)
        .warn_of_ratio([&](std::size_t sim) { return stated / (sample.estimates[sim].*in_model); },
                       kRoughRatio,
                       "this is about {:.3g} times the model's value, and procedures are shown it "
                       "in every year");
  }
}

}  // namespace

Problems misfits(const RealPast& past, const om::Model& model, const FitSample& sample) {
  Problems warnings;
  for (std::size_t s = 0; s < past.series.size(); ++s) {
    const RealSeries& series = past.series[s];
    const std::vector<obs::Fit>& fits = sample.fits[s];
    const RowReview review({past.file, 0, series.row}, fits.size(), warnings);
    review_shortage(series, *std::ranges::min_element(fits, {}, &obs::Fit::count), model, review);
    review_scale(series, fits, sample, review);
    review_residuals(series, fits, model, review);
  }
  review_life_history(past, sample, warnings);
  return warnings;
}

Problems misfits(const Study& study) {
  Problems warnings;
  for (std::size_t m = 0; study.past && m < study.model_count(); ++m) {
    const Problems found =
        study.in_model(m, misfits(*study.past, study.model_at(m), FitSample(study, m)));
    warnings.insert(warnings.end(), found.begin(), found.end());
  }
  return warnings;
}

}  // namespace seamark::mse
