#include "assess/per_recruit/cohort_draws.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// A curve's height at one point, and its derivative with respect to the shape parameter.
struct ShapePoint {
  double value;
  double slope;
};

struct ScaledShape {
  double scale;
  double shape;
  bool at_limit;
};

/// Least squares for y(i) = scale g(i, shape), with the shape within `limit` of `usual`. The best
/// scale is sum(y g) / sum(g g), which leaves one equation: sum((y - scale g) g') = 0.
template <class Shape>
ScaledShape fit_scaled_shape(const std::vector<double>& y, const Shape& g, double usual,
                             double limit) {
  double scale = 0.0;
  const auto gain = [&](double shape) {
    double yg = 0.0, gg = 0.0, y_slope = 0.0, g_slope = 0.0;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const ShapePoint at = g(i, shape);
      yg += y[i] * at.value;
      gg += at.value * at.value;
      y_slope += y[i] * at.slope;
      g_slope += at.value * at.slope;
    }
    scale = yg / gg;
    return y_slope - scale * g_slope;
  };
  // The search is between the usual shape and the limit that lies downhill from it.
  const double end = usual * (gain(usual) > 0.0 ? 1 + limit : 1 - limit);
  const double root = find_sign_change(gain, std::min(usual, end), std::max(usual, end));
  const double shape = std::isnan(root) ? end : root;
  gain(shape);
  return {scale, shape, std::isnan(root)};
}

/// Refits Linf and K to one length at each age. Returns the number of curves that were discarded.
int refit_growth(CohortBiology& biology, const CohortErrors& errors, Random random) {
  constexpr int kMostAttempts = 1000;
  Growth& growth = biology.growth;
  const auto curve = [&](std::size_t i, double k) {
    const double time = static_cast<double>(i + 1) - growth.t0;
    const double left = std::exp(-k * time);
    return ShapePoint{1 - left, time * left};
  };
  std::vector<double> lengths(static_cast<std::size_t>(biology.max_age));
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    int age = 0;
    for (double& length : lengths)
      length = growth.length(++age) * random.lognormal(errors.length_sd);
    const ScaledShape fit = fit_scaled_shape(lengths, curve, growth.k, errors.refit_limit);
    if (fit.at_limit || !(std::abs(fit.scale / growth.linf - 1) <= errors.refit_limit)) continue;
    growth.linf = fit.scale;
    growth.k = fit.shape;
    return attempt;
  }
  throw FitFailure(
      "1000 refitted growth curves in a row moved Linf or K beyond refit_limit: the ages say too "
      "little about growth for so large a length_sd");
}

/// Refits a L^b. Returns whether b is held at its limit.
bool refit_power(double& a, double& b, double sd, const CohortErrors& errors, Random random) {
  const double unit = errors.size_lengths.back();  // Keeps the powers near 1.
  std::vector<double> logs;
  std::vector<double> observed;
  for (const double length : errors.size_lengths) {
    logs.push_back(std::log(length / unit));
    observed.push_back(std::exp(b * logs.back() + sd * random.normal()));
  }
  const auto curve = [&](std::size_t i, double power) {
    const double value = std::exp(power * logs[i]);
    return ShapePoint{value, value * logs[i]};
  };
  const ScaledShape fit = fit_scaled_shape(observed, curve, b, errors.refit_limit);
  a *= fit.scale * std::pow(unit, b - fit.shape);
  b = fit.shape;
  return fit.at_limit;
}

/// The sum of squares of a maturity curve, and its normal equations in L50 (l) and slope (s).
struct MaturityMisfit {
  double squares = 0.0, ll = 0.0, ls = 0.0, ss = 0.0, l = 0.0, s = 0.0;

  MaturityMisfit(const Spawning& curve, const std::vector<double>& lengths,
                 const std::vector<double>& shares) {
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      const double p = curve.mature(lengths[i]);
      const double by_l50 = -curve.slope * p * (1 - p);
      const double by_slope = (lengths[i] - curve.l50) * p * (1 - p);
      const double residual = shares[i] - p;
      squares += residual * residual;
      ll += by_l50 * by_l50;
      ls += by_l50 * by_slope;
      ss += by_slope * by_slope;
      l += by_l50 * residual;
      s += by_slope * residual;
    }
  }
};

/// Refits L50 and the slope by Gauss-Newton steps, halved until they help: least_squares() takes
/// no bounds. Returns whether the slope is held at its limit.
bool refit_maturity(Spawning& curve, const CohortErrors& errors, Random random) {
  constexpr int kMostSteps = 100000;  // Nearly all take under 20, but a few creep.
  std::vector<double> shares;
  for (const double length : errors.maturity_lengths) {
    const auto mature = random.binomial(errors.maturity_sample, curve.mature(length));
    shares.push_back(static_cast<double>(mature) / errors.maturity_sample);
  }
  const double least = curve.slope * (1 - errors.refit_limit);
  const double most = curve.slope * (1 + errors.refit_limit);
  MaturityMisfit now(curve, errors.maturity_lengths, shares);
  double stride = 1.0;
  for (int step = 0;; ++step) {
    if (step == kMostSteps) throw FitFailure("a refit of maturity did not converge");
    const double free = (now.ll * now.s - now.ls * now.l) / (now.ll * now.ss - now.ls * now.ls);
    Spawning next = curve;
    next.slope = std::clamp(curve.slope + stride * free, least, most);
    next.l50 += (stride * now.l - now.ls * (next.slope - curve.slope)) / now.ll;
    const double moved =
        std::abs(next.slope / curve.slope - 1) + std::abs(next.l50 - curve.l50) * curve.slope;
    if (!std::isfinite(moved)) {
      throw FitFailure("maturity cannot be refitted: too few of maturity_lengths lie near L50");
    }
    if (moved < 1e-6) break;
    const MaturityMisfit then(next, errors.maturity_lengths, shares);
    if (then.squares < now.squares) {
      curve = next;
      now = then;
      stride = 1.0;
    } else {
      stride /= 2;
    }
  }
  return curve.slope <= least || curve.slope >= most;
}

/// Each source of error has its own stream, so scenarios differ only where their settings do.
CohortBiology draw_biology(CohortBiology biology, const CohortErrors& errors, StreamKey key,
                           CohortDraws& counts) {
  const auto stream = [&](const char* purpose) { return Random(key.with(purpose)); };
  biology.m *= stream("M").lognormal(errors.m_sd);
  if (errors.length_sd > 0.0) counts.redraws += refit_growth(biology, errors, stream("length"));
  bool held = false;
  if (errors.weight_sd > 0.0) {
    held |= refit_power(biology.growth.weight_a, biology.growth.weight_b, errors.weight_sd, errors,
                        stream("weight"));
  }
  if (biology.spawning && errors.fecundity_sd > 0.0) {
    held |= refit_power(biology.spawning->fecundity_a, biology.spawning->fecundity_b,
                        errors.fecundity_sd, errors, stream("fecundity"));
  }
  if (biology.spawning && errors.maturity_sample > 0) {
    held |= refit_maturity(*biology.spawning, errors, stream("maturity"));
  }
  counts.held += held ? 1 : 0;
  return biology;
}

}  // namespace

CohortDraws draw_reference_points(const CohortBiology& biology, const CohortErrors& errors,
                                  int draws, StreamKey key) {
  CohortDraws result;
  std::vector<std::vector<double>> columns(reference_points(biology).size());
  for (int draw = 0; draw < draws; ++draw) {
    const std::vector<double> points = reference_points(
        draw_biology(biology, errors, key.with(static_cast<std::uint64_t>(draw)), result));
    for (std::size_t i = 0; i < points.size(); ++i) columns[i].push_back(points[i]);
  }
  for (std::vector<double>& column : columns) result.points.emplace_back(std::move(column));
  return result;
}

double CurrentF::chance_above(double reference) const {
  if (std::isnan(reference)) return kNotEstimated;
  if (cv * mean == 0.0) return mean > reference ? 1.0 : 0.0;
  return std::erfc((reference - mean) / (cv * mean * std::numbers::sqrt2)) / 2;
}

double CurrentF::risk(const DrawSummary& reference) const {
  if (reference.defined().empty()) return kNotEstimated;
  double sum = 0.0;
  for (const double draw : reference.defined()) sum += chance_above(draw);
  return sum / static_cast<double>(reference.defined().size());
}

}  // namespace seamark::assess
