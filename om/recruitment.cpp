#include "om/recruitment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "core/solvers.hpp"
#include "om/model/draws.hpp"

namespace seamark::om {
namespace {

constexpr double kLeastX = 1e-30;
constexpr double kMostX = 1e6;
/// At x = 1 the Ricker power curve has e = 1 again, so the search for a peak stops short of it.
constexpr double kNearUnfished = 0.95;

/// e = d ln R / d ln SSB, from the left, so that at a corner it is that of the lower stock.
double elasticity(const StockRecruit& curve, double x) {
  constexpr double kStep = 1e-7;
  return std::log(curve.relative_recruits(x) / curve.relative_recruits(x * std::exp(-kStep))) /
         kStep;
}

/// Without depensation, recruits per spawner never rise with the stock. With it they rise to one
/// peak, where e falls through 1.
double best_x_of(const StockRecruit& curve) {
  if (curve.depensation == 0.0) return std::max(curve.breakpoint, kLeastX);
  const auto excess = [&](double log_x) { return elasticity(curve, std::exp(log_x)) - 1.0; };
  const double most = std::log(curve.depensation);
  return std::exp(
      find_falling_root(excess, {most - 12.0, std::log(kNearUnfished), most, -0.5, 1e-7}).x);
}

}  // namespace

bool curve_uses(RecruitCurve curve, Key key) {
  using enum RecruitCurve;
  if (key == Key::SR_break) return curve == hockey_stick;
  if (key == Key::SR_zfrac) return curve == survivorship;
  if (key == Key::SR_shape) return curve >= survivorship;
  return curve != constant && curve != hockey_stick && curve != survivorship;
}

StockRecruit StockRecruit::drawn(const Draws& draws, double unfished_eggs_per_recruit) {
  const Parameters& stock = draws.model().parameters;
  StockRecruit made{.curve = static_cast<RecruitCurve>(stock[Key::SRrel].whole()),
                    .h = draws(Key::h),
                    .shape = draws(Key::SR_shape)};
  if (made.curve == RecruitCurve::hockey_stick) made.breakpoint = draws(Key::SR_break);
  if (made.curve == RecruitCurve::survivorship) {
    made.z_span = draws(Key::SR_zfrac) * std::log(unfished_eggs_per_recruit);
    if (!(made.z_span > 0.0)) {
      throw InputError(stock[Key::SRrel].place,
                       fmt::format("the survivorship curve counts spawning output in offspring, so "
                                   "SSB0 / R0 must be above 1, but it is {:.3g}",
                                   unfished_eggs_per_recruit));
    }
  }
  if (draws(Key::depensation) > 0.0) made.depensation = draws(Key::depensation);
  if (made.has_closed_forms()) return made;
  made.best_x = best_x_of(made);
  if (made.depensation > 0.0 && made.relative_recruits(made.best_x) <= made.best_x) {
    throw InputError(stock[Key::depensation].place,
                     fmt::format("at {:.3g} it is too strong for this curve: even the unfished "
                                 "stock would collapse after any loss",
                                 made.depensation));
  }
  return made;
}

/// With c the shape, and m = min(x, 1):
///
///   constant       1
///   hockey stick   min(1, x / breakpoint)
///   flat-topped    Beverton-Holt at m
///   survivorship   x exp(zfrac ln(SSB0 / R0) (1 - x^c))                    (Taylor et al. 2013)
///   Shepherd       5 s (1 - 0.2^c) x / (1 - 5 s 0.2^c + (5 s - 1) x^c)
///   Ricker power   m (5 h)^(((1 - m) / 0.8)^c)                             (Punt and Cope 2019)
///
/// Shepherd's steepness s can be at most 0.2^(1 - c), and h from 0.2 to 1 spans its range.
double StockRecruit::without_depensation(double x) const {
  const double m = std::min(x, 1.0);
  switch (curve) {
    case RecruitCurve::constant:
      return 1.0;
    case RecruitCurve::hockey_stick:
      return std::min(1.0, x / breakpoint);
    case RecruitCurve::flat_topped:
      return usual_recruits(1.0, m, 1.0);
    case RecruitCurve::survivorship:
      return x * std::exp(z_span * (1.0 - std::pow(x, shape)));
    case RecruitCurve::shepherd: {
      const double fifth = std::pow(0.2, shape);
      const double five_s = 1.0 + (h - 0.2) / 0.8 * (1.0 / fifth - 1.0);
      return five_s * (1.0 - fifth) * x /
             (std::max(0.0, 1.0 - five_s * fifth) + (five_s - 1.0) * std::pow(x, shape));
    }
    case RecruitCurve::ricker_power:
      return m * std::pow(5.0 * h, std::pow((1.0 - m) / 0.8, shape));
    default:
      return usual_recruits(1.0, x, 1.0);
  }
}

/// Depensation multiplies the curve by d(x) / d(1), with d(x) = 1 - 2^(-x / depensation)
/// (Hilborn et al. 2014), so that R0 and SSB0 keep their meaning.
double StockRecruit::relative_recruits(double x) const {
  if (depensation == 0.0) return without_depensation(x);
  const double rate = -std::numbers::ln2 / depensation;
  return without_depensation(x) * std::expm1(rate * x) / std::expm1(rate);
}

/// 0 for a curve that no fishing can collapse.
double StockRecruit::least_relative_eggs() const {
  const double least = best_x / relative_recruits(best_x);
  return least < 1e-12 ? 0.0 : least;
}

/// The stable root of x = p R(x) / R0, which is the one above best_x. There
///
///   d R / d ln p = R e / (1 - e)
StockRecruit::Balance StockRecruit::solved_balance(double p) const {
  const auto surplus = [&](double log_x) {
    return std::log(std::max(p * relative_recruits(std::exp(log_x)), 1e-300)) - log_x;
  };
  const double least = std::log(best_x);
  if (const double most = surplus(least); most <= 0.0) return {r0 * most, r0};
  const double x =
      std::exp(find_falling_root(surplus, {least, std::log(kMostX), std::log(p), -1.0, 1e-13}).x);
  const double e = std::min(elasticity(*this, x), 1.0 - 1e-9);
  return {r0 * x / p, r0 * x / p * e / (1.0 - e)};
}

}  // namespace seamark::om
