#include "om/selectivity.hpp"

#include <algorithm>
#include <cmath>

#include "om/biology.hpp"
#include "om/yearly_draws.hpp"

namespace seamark::om {
namespace {

/// Values under 1e-130 are dropped, because denormal numbers are slow.
double exp_or_zero(double exponent) { return exponent > -300.0 ? std::exp(exponent) : 0.0; }

}  // namespace

double DoubleNormal::at(double length) const {
  const bool rising = length <= full;
  const double base = rising ? 0.05 : end;
  if (length == full || base == 1.0) return 1.0;
  const double distance = (length - full) / (rising ? full - x5 : linf - full);
  return exp_or_zero(std::log(base) * distance * distance);
}

void Selectivity::evaluate(std::span<const double> lengths, std::span<double> selected) const {
  double multipliers = 0.0;
  for (std::size_t l = 0; l < lengths.size(); ++l) {
    double value =
        is_logistic ? logistic(lengths[l] - shift, l50, l95) : limbs.at(lengths[l] - shift);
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
    multipliers += multiplier;
    selected[l] = value > 1e-130 ? value * multiplier : 0.0;
  }
  const double factor = scale * static_cast<double>(lengths.size()) / multipliers;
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
                       draws(Key::Linf, group)},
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
