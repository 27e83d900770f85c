#include "assess/depletion/depletion.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// y = mean_y - q (x - mean_x), with `spread` = t^2 s^2: Student's t and the residual variance on
/// n - 2 degrees of freedom.
struct FallingLine {
  double n = 0.0;
  double mean_x = 0.0;
  double mean_y = 0.0;
  double sxx = 0.0;
  double q = 0.0;
  double variance = 0.0;
  double spread = 0.0;

  FallingLine(const std::vector<double>& x, const std::vector<double>& y)
      : n(static_cast<double>(x.size())),
        mean_x(std::accumulate(x.begin(), x.end(), 0.0) / n),
        mean_y(std::accumulate(y.begin(), y.end(), 0.0) / n) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      sxx += (x[i] - mean_x) * (x[i] - mean_x);
      q -= (x[i] - mean_x) * (y[i] - mean_y);
    }
    q /= sxx;
    for (std::size_t i = 0; i < x.size(); ++i) variance += (y[i] - at(x[i])) * (y[i] - at(x[i]));
    const double t = boost::math::quantile(boost::math::students_t(n - 2.0), 0.975);
    variance /= n - 2.0;
    spread = t * t * variance;
  }

  [[nodiscard]] double at(double x) const { return mean_y - q * (x - mean_x); }
  [[nodiscard]] bool is_significant() const { return q * q > spread / sxx; }
};

/// N0 is where the line meets 0. Its limits are the roots in x of
/// (q N0 - q x)^2 = t^2 s^2 (1 / n + (x - mean x)^2 / Sxx).
void set_leslie_size(const FallingLine& line, DepletionFit& fit) {
  fit.n0 = line.mean_x + line.mean_y / line.q;
  const double a = line.q * line.q - line.spread / line.sxx;
  const double b = line.q * line.mean_y;
  const double c = line.mean_y * line.mean_y - line.spread / line.n;
  const double root = std::sqrt(line.spread * (line.mean_y * line.mean_y / line.sxx + a / line.n));
  fit.low = line.mean_x + c / (b + root);
  fit.high = line.is_significant() ? line.mean_x + (b + root) / a : HUGE_VAL;
}

/// N0 = exp(intercept) / q. By the delta method, ln N0 has the variance
/// s^2 (1 / n + (mean x - 1 / q)^2 / Sxx).
void set_delury_size(const FallingLine& line, DepletionFit& fit) {
  fit.n0 = std::exp(line.at(0.0)) / line.q;
  const double lever = line.mean_x - 1.0 / line.q;
  const double factor =
      std::exp(std::sqrt(line.spread * (1.0 / line.n + lever * lever / line.sxx)));
  fit.low = line.is_significant() ? fit.n0 / factor : kNotEstimated;
  fit.high = line.is_significant() ? fit.n0 * factor : HUGE_VAL;
}

/// The least and greatest of ln N0 = mean y + q mean x - ln q over the lines that the data allow:
/// n (change in mean y)^2 + Sxx (change in q)^2 = t^2 s^2. Unlike the delta method, this follows
/// the skew of 1 / q. The line gives the median catch rate. If the scatter is in catchability, the
/// stock falls by the mean, which is exp(s^2 / 2) times as great, so the upper limit allows for it.
void set_delury_profile_limits(const FallingLine& line, DepletionFit& fit) {
  constexpr int kAngles = 1440;
  fit.low = fit.high = fit.n0;
  for (int i = 0; i < kAngles; ++i) {
    const double angle = 2 * std::numbers::pi * i / kAngles;
    const double q = line.q + std::sqrt(line.spread / line.sxx) * std::cos(angle);
    const double mean_y = line.mean_y + std::sqrt(line.spread / line.n) * std::sin(angle);
    const double n0 = std::exp(mean_y + q * line.mean_x) / q;
    fit.low = std::min(fit.low, n0);
    fit.high = std::max(fit.high, n0);
  }
  fit.high *= std::exp(line.variance / 2);
}

}  // namespace

DepletionFit fit_depletion(const std::vector<Haul>& hauls, DepletionMethod method, bool ricker) {
  if (hauls.size() < 3) {
    throw FitFailure("a fit with limits needs at least 3 periods, but there are " +
                     std::to_string(hauls.size()));
  }
  const bool leslie = method == DepletionMethod::leslie;
  DepletionFit fit{};
  double before = 0.0;
  for (const Haul& haul : hauls) {
    if (!leslie && haul.landed == 0.0) {
      throw FitFailure(
          "a period has no catch, and DeLury's method needs the logarithm of catch per effort; use "
          "Leslie's");
    }
    const double own = leslie ? haul.landed : haul.effort;
    fit.x.push_back(before + (ricker ? 0.5 * own : 0.0));
    fit.y.push_back(leslie ? haul.landed / haul.effort : std::log(haul.landed / haul.effort));
    before += own;
  }
  const FallingLine line(fit.x, fit.y);
  // A fall within rounding error is none.
  if (!(line.q * (fit.x.back() - fit.x.front()) > 1e-12 * (leslie ? line.mean_y : 1.0))) {
    throw FitFailure(
        "catch per effort does not fall as the stock is fished, so q is not above 0 and there is "
        "no estimate");
  }
  fit.q = line.q;
  for (const double x : fit.x) fit.fitted.push_back(line.at(x));
  (leslie ? set_leslie_size : set_delury_size)(line, fit);
  if (!leslie && ricker && line.is_significant()) set_delury_profile_limits(line, fit);
  return fit;
}

double SeasonFit::biomass() const { return fit ? fit->n0 / share : kNotEstimated; }

SeasonFit fit_season(const std::vector<Haul>& hauls, double share, DepletionMethod method,
                     bool ricker) {
  SeasonFit season{.periods = static_cast<int>(hauls.size())};
  for (const Haul& haul : hauls) season.landed += haul.landed;
  double so_far = 0.0;
  for (std::size_t i = 0; i < hauls.size() && share < 1.0; ++i) {
    so_far += hauls[i].landed / season.landed;
    if (!(std::abs(so_far - share) < std::abs(season.share - share))) continue;
    season.share = so_far;
    season.periods = static_cast<int>(i) + 1;
  }
  try {
    season.fit = fit_depletion({hauls.begin(), hauls.begin() + season.periods}, method, ricker);
  } catch (const FitFailure& failure) {
    season.failure = failure.what();
  }
  return season;
}

double season_recruitment(const SeasonFit& before, const SeasonFit& season) {
  return season.biomass() - before.biomass() + before.landed;
}

}  // namespace seamark::assess
