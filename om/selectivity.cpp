#include "om/selectivity.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "om/biology.hpp"
#include "om/model/yearly_draws.hpp"

namespace seamark::om {
namespace {

/// Values under 1e-130 are dropped, because denormal numbers are slow.
double exp_or_zero(double exponent) { return exponent > -300.0 ? std::exp(exponent) : 0.0; }

/// The area under exp(-(x / width)^2) that lies beyond x = distance, which is not negative.
double tail_area(double distance, double width) {
  constexpr double kHalfRootPi = 0.5 / std::numbers::inv_sqrtpi;
  constexpr double kFar = 8.0;  // In widths. Further out the curve is under 1e-27.
  return distance < kFar * width ? kHalfRootPi * width * std::erfc(distance / width) : 0.0;
}

/// With s = (l95 - l50) / ln 19, the logistic's integral is s ln(1 + exp((l - l50) / s)).
double logistic_integral(double beyond_l50, double s) {
  const double rounding = s > 0.0 ? s * std::log1p(exp_or_zero(-std::abs(beyond_l50) / s)) : 0.0;
  return std::max(beyond_l50, 0.0) + rounding;
}

}  // namespace

double DoubleNormal::at(double length) const {
  const bool rising = length <= full;
  const double base = rising ? 0.05 : end;
  if (length == full || base == 1.0) return 1.0;
  const double distance = (length - full) / (rising ? full - x5 : linf - full);
  return exp_or_zero(std::log(base) * distance * distance);
}

/// Each limb is exp(-((l - full) / width)^2), with width = its span / sqrt(-ln(its base)).
void DoubleNormal::evaluate(const LengthGrid& grid, double shift, double longest,
                            std::span<double> values) const {
  if (!grid.is_fine()) {
    for (int l = 0; l < grid.cells(); ++l)
      values[l] = grid.midpoints[l] > longest ? 0.0 : at(grid.midpoints[l] - shift);
    return;
  }
  const double rising = (full - x5) / std::sqrt(-std::log(0.05));
  const double falling = end < 1.0 ? std::abs(linf - full) / std::sqrt(-std::log(end)) : 0.0;
  const double to_peak = tail_area(0.0, rising);
  const double whole = to_peak + tail_area(0.0, falling);
  const auto integral = [&](double length) {
    const double beyond = std::min(length, longest) - shift - full;
    if (beyond <= 0.0) return tail_area(-beyond, rising);
    return end < 1.0 ? whole - tail_area(beyond, falling) : to_peak + beyond;
  };
  grid.average(integral, values);
}

void Selectivity::evaluate(const LengthGrid& grid, std::span<double> selected) const {
  const std::vector<double>& lengths = grid.midpoints;
  if (!is_logistic) {
    limbs.evaluate(grid, shift, HUGE_VAL, selected);
  } else if (grid.is_fine()) {
    const double s = (l95 - l50) / std::log(19.0);
    grid.average([&](double l) { return logistic_integral(l - shift - l50, s); }, selected);
  } else {
    for (int l = 0; l < grid.cells(); ++l) selected[l] = logistic(lengths[l] - shift, l50, l95);
  }
  const int binned = grid.bins * grid.per_bin;
  double multipliers = 0.0;
  for (int l = 0; l < grid.cells(); ++l) {
    double value = selected[l];
    if (dome_weight > 0.0) {
      const double distance = (lengths[l] - dome_peak) / dome_width;
      value += dome_weight * (exp_or_zero(-distance * distance) - value);
    }
    double multiplier = 1.0;
    if (small != 1.0) {
      const double faded =
          std::clamp((lengths[l] - small_length) / (kink_length - small_length), 0.0, 1.0);
      multiplier = small + faded * (1.0 - small);
    }
    if (l < binned) multipliers += multiplier;
    selected[l] = value > 1e-130 ? value * multiplier : 0.0;
  }
  const double factor = scale * binned / multipliers;
  for (double& value : selected) value *= factor;
}

YearlySelectivity::YearlySelectivity(const Draws& draws, int fleet, int group, double unit) {
  const Model& model = draws.model();
  // Recipes are compared for equality, so a key that is unset must not be NaN.
  const auto value = [&](Key key) {
    const double drawn = draws.fleet(fleet, key, group);
    return std::isnan(drawn) ? 0.0 : drawn;
  };
  steady_ = {.is_logistic = !std::isnan(draws.fleet(fleet, Key::SL50, group)),
             .limbs = {unit * value(Key::L5), unit * value(Key::LFS), value(Key::Vmaxlen),
                       model.has_lengths() ? draws(Key::Linf, group) : 0.0},
             .l50 = value(Key::SL50),
             .l95 = value(Key::SL95),
             .dome_weight = value(Key::dome_weight),
             .dome_peak = value(Key::dome_peak),
             .dome_width = value(Key::dome_width),
             .scale = value(Key::sel_scale),
             .small = value(Key::sel_small_median),
             .small_length = value(Key::sel_small_length),
             .kink_length = value(Key::sel_kink_length)};

  for (const Draws::Period& period : draws.periods(fleet)) {
    periods_.emplace_back(
        periods_.empty() ? 0 : period.from - model.calendar_year(0),
        DoubleNormal{unit * period.l5, unit * period.lfs, period.vmaxlen, steady_.limbs.linf});
  }

  const int first = first_varying_year(model, draws.fleet(fleet, Key::sel_vary_from));
  const auto deviations = [&](Key sd, Key correlation, double mean) {
    const StreamKey key =
        draws.fleet_stream(fleet, sd).with("yearly").with(declaration(sd).name).with(group);
    std::vector<double> x = draw_ar1(key, value(correlation), model.years());
    for (int year = 0; year < model.years(); ++year)
      x[year] = year < first ? 0.0 : mean + value(sd) * x[year];
    return x;
  };
  if (value(Key::sel_shift_sd) > 0.0 || value(Key::sel_shift_mean) != 0.0) {
    shifts_ = deviations(Key::sel_shift_sd, Key::sel_shift_AC, value(Key::sel_shift_mean));
  }
  if (value(Key::sel_small_sd) > 0.0) {
    smalls_ = deviations(Key::sel_small_sd, Key::sel_small_AC, 0.0);
    for (double& small : smalls_) small = steady_.small * std::exp(small);
  }
}

}  // namespace seamark::om
