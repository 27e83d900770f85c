#include "assess/stock_reduction/stock_reduction.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "assess/lanes.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

/// The B0, from 0.01 to 1000 mean catches, at which `ends_at(B0)` is the depletion.
double solve_for_b0(Curve ends_at, std::span<const double> catches, double depletion) {
  const double mean =
      std::accumulate(catches.begin(), catches.end(), 0.0) / static_cast<double>(catches.size());
  const auto excess = [&](double log_b0) { return ends_at(mean * std::exp(log_b0)) - depletion; };
  const auto root_within = [&](double low, double high) {
    const double log_b0 = find_sign_change(excess, low, high);
    const bool is_root = !std::isnan(log_b0) && std::abs(excess(log_b0)) < 1e-3 * depletion + 1e-8;
    return is_root ? mean * std::exp(log_b0) : kNotEstimated;
  };
  const double low = std::log(0.01);
  const double high = std::log(1000.0);
  double b0 = root_within(low, high);

  // A stock that overshoots can end lower for starting higher. The search may then close in on the
  // edge of collapse and miss a root, so each stretch is tried, from the smallest B0 up.
  constexpr int kStretches = 200;
  const double stride = (high - low) / kStretches;
  double at_end = std::isnan(b0) ? excess(low) : 0.0;
  for (int stretch = 0; std::isnan(b0) && stretch < kStretches; ++stretch) {
    const double at_start = std::exchange(at_end, excess(low + (stretch + 1) * stride));
    if (at_start * at_end <= 0.0)
      b0 = root_within(low + stretch * stride, low + (stretch + 1) * stride);
  }
  if (std::isnan(b0)) {
    throw FitFailure("no B0 up to 1000 mean catches lets these catches end at this depletion");
  }
  return b0;
}

/// The n of n^(1/(1-n)) = BMSY/B0.
double fletcher_exponent(double bmsy_b0) {
  const auto excess = [&](double log_n) {
    return std::log(bmsy_b0) + (log_n == 0.0 ? 1.0 : log_n / std::expm1(log_n));
  };
  return std::exp(find_sign_change(excess, -9.0, 10.0));
}

/// The depletion below which production is Schaefer-like.
double join_point(double bmsy_b0) {
  if (bmsy_b0 < 0.3) return 0.5 * bmsy_b0;
  return bmsy_b0 < 0.5 ? 0.75 * bmsy_b0 - 0.075 : 0.0;
}

/// Next year's depletion, from what the catch leaves.
template <class Number>
Number after_production(Number left, Number r, double error) {
  return left + r * left * (1 - left) * error;
}

}  // namespace

double harvest_rate(double f, double m) { return f * -std::expm1(-f - m) / (f + m); }

double fit_delayed_production(const DelayedProduction& model, std::span<const double> catches,
                              double depletion) {
  const double n = fletcher_exponent(model.bmsy_b0);
  const double scale = std::pow(n, n / (n - 1)) / (n - 1) * model.umsy * model.bmsy_b0;
  if (!(scale * (n - 1) > 0.0)) throw FitFailure("M, FMSY/M and BMSY/B0 give no production curve");
  const double join = join_point(model.bmsy_b0);
  const double at_join = std::pow(join, n - 1);
  const auto production = [&](double d) {  // As a share of B0.
    if (d >= join) return scale * (d - std::pow(d, n));
    return scale * d * (1 - at_join * (1 + (n - 1) * (d / join - 1)));
  };
  std::vector<double> path(catches.size(), 1.0);
  const auto ends_at = [&](double b0) {
    for (int year = 1; year < std::ssize(path); ++year) {
      path[year] =
          path[year - 1] + production(path[std::max(0, year - model.lag)]) - catches[year - 1] / b0;
      if (!(path[year] > 0.0)) return 0.0;
    }
    return path.back();
  };
  return solve_for_b0(ends_at, catches, depletion);
}

double final_depletion(const Schaefer& model, std::span<const double> catches,
                       std::span<const double> errors) {
  double depletion = model.start;
  for (std::size_t year = 0; year + 1 < catches.size(); ++year) {
    const double left = depletion - catches[year] / model.b0;
    if (!(left > 0.0)) return 0.0;
    depletion = after_production(left, model.r, errors.empty() ? 1.0 : errors[year]);
  }
  return depletion;
}

SEAMARK_WIDE std::array<double, kSchaeferBatch> final_depletions(
    const std::array<Schaefer, kSchaeferBatch>& models, std::span<const double> catches) {
  std::array<double, kSchaeferBatch> r{};
  std::array<double, kSchaeferBatch> b0{};
  std::array<double, kSchaeferBatch> depletions{};
  for (std::size_t i = 0; i < kSchaeferBatch; ++i) {
    r[i] = models[i].r;
    b0[i] = models[i].b0;
    depletions[i] = models[i].start;
  }
  for (std::size_t year = 0; year + 1 < catches.size(); ++year) {
    for (std::size_t i = 0; i < kSchaeferBatch; i += kLanes) {
      const Lanes left = load(&depletions[i]) - catches[year] / load(&b0[i]);
      store(after_production(left > 0 ? left : Lanes{}, load(&r[i]), 1.0), &depletions[i]);
    }
  }
  return depletions;
}

double fit_schaefer(double r, std::span<const double> catches, double depletion,
                    std::span<const double> errors) {
  if (!(r > 0.0)) throw FitFailure("the life history gives no rate of increase");
  const auto ends_at = [&](double b0) { return final_depletion({r, b0}, catches, errors); };
  return solve_for_b0(ends_at, catches, depletion);
}

}  // namespace seamark::assess
