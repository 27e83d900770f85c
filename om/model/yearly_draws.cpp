#include "om/model/yearly_draws.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace seamark::om {
namespace {

std::vector<double> lognormals(StreamKey key, double mean, double log_sd, int length) {
  std::vector<double> values(length, mean);
  if (log_sd == 0.0) return values;
  Random random(key);
  for (double& value : values) value *= random.lognormal(log_sd);
  return values;
}

/// From position `first` on, multiplies each value by (1 + percent / 100)^(position - anchor).
void add_trend(std::vector<double>& values, double percent, int first, int anchor) {
  for (int i = first; i < std::ssize(values) && percent != 0.0; ++i)
    values[i] *= std::pow(1.0 + percent / 100.0, i - anchor);
}

/// Multiplies by 1 + Amplitude sin(2 pi (position / Period + u)), with u uniform.
void add_cycle(std::vector<double>& values, const Draws& draws) {
  if (std::isnan(draws(Key::Period))) return;
  const double phase = Random(draws.stream().with("cycle")).uniform();
  for (int i = 0; i < std::ssize(values); ++i) {
    values[i] *= 1.0 + draws(Key::Amplitude) *
                           std::sin(2.0 * std::numbers::pi * (i / draws(Key::Period) + phase));
  }
}

void add_cycle_and_trend(std::vector<double>& deviations, const Draws& draws) {
  add_cycle(deviations, draws);
  const int last_historical = draws.model().ages + draws.model().nyears - 2;
  add_trend(deviations, draws(Key::recgrad), last_historical, last_historical);
}

/// Replaces the projection's deviations by blocks of past ones, drawn with replacement. A block
/// that passes the last of those years goes on from the first, so that each year is equally likely.
void resample(std::vector<double>& deviations, const Draws& draws) {
  const Model& model = draws.model();
  const std::vector<double>& window = model.parameters[Key::Perr_resample].list;
  if (window.empty()) return;
  const Parameter& length = model.parameters[Key::Perr_block];
  const int block = length.is_set() ? length.whole() : 1;
  const int future = static_cast<int>(deviations.size()) - model.proyears;
  const int first = future - 1 - (model.current_year - static_cast<int>(window[0]));
  const int count = static_cast<int>(window[1] - window[0]) + 1;
  Random random(draws.stream().with("Perr_resample"));
  int start = 0;
  for (int y = 0; y < model.proyears; ++y) {
    if (y % block == 0) start = static_cast<int>(random.uniform() * count);
    deviations[future + y] = deviations[first + (start + y % block) % count];
  }
}

/// The series must end with the projection's last year.
void add_regimes(std::vector<double>& values, const Model& model, Series series) {
  const int first_year = model.calendar_year(model.years()) - static_cast<int>(values.size());
  for (int i = 0; i < std::ssize(values) && !model.regimes.empty(); ++i) {
    values[i] *= model.shift_of(series, first_year + i);
  }
}

/// P = exp(Perr x - Perr^2 / 2), with x a standard AR(1) series, so that P has mean 1. Without the
/// correction its median is 1. The series starts maxage years before history does.
std::vector<double> recruitment_multipliers(const Draws& draws, StreamKey key, int length) {
  const double sd = draws(Key::Perr);
  const double correction = draws(Key::Perr_corrected) * 0.5 * sd;
  const int before = draws.model().ages - 1;
  const int steady = first_varying_year(draws.model(), draws(Key::Perr_from), -before) + before;
  std::vector<double> values = draw_ar1(key, draws(Key::AC), length);
  for (int i = 0; i < length; ++i)
    values[i] = i < steady ? 1.0 : std::exp(sd * (values[i] - correction));
  resample(values, draws);
  add_cycle_and_trend(values, draws);
  return values;
}

/// ln P + c goes on from its last given value as the AR(1) series that would have been drawn,
/// where c is the correction for the mean.
void draw_rest(std::vector<double>& deviations, const Draws& draws) {
  const double sd = draws(Key::Perr);
  const double rho = draws(Key::AC);
  const double correction = draws(Key::Perr_corrected) * 0.5 * sd * sd;
  Random random(draws.stream().with("Perr_after_given"));
  double x = std::log(deviations.back()) + correction;
  while (std::ssize(deviations) < draws.model().length(Span::ages_and_years)) {
    x = rho * x + sd * std::sqrt(1.0 - rho * rho) * random.normal();
    deviations.push_back(std::exp(x - correction));
  }
}

/// Given deviations are whole as they stand. A future that is drawn, or made from them, takes the
/// cycle and the trend.
std::vector<double> with_future(std::vector<double> given, const Draws& draws) {
  const Model& model = draws.model();
  const bool resampled = model.parameters[Key::Perr_resample].is_set();
  const std::ptrdiff_t made =
      resampled ? model.proyears : model.length(Span::ages_and_years) - std::ssize(given);
  if (made == 0) return given;
  draw_rest(given, draws);
  resample(given, draws);
  std::vector<double> future = given;
  add_cycle_and_trend(future, draws);
  std::copy(future.end() - made, future.end(), given.end() - made);
  return given;
}

/// The trend through the EffYears points, whose first and last fall on the first and last year.
std::vector<double> effort_trend(const Parameters& fleet, StreamKey key, int nyears) {
  const std::vector<double>& years = fleet[Key::EffYears].list;
  const std::vector<double>& lower = fleet[Key::EffLower].list;
  const std::vector<double>& upper = fleet[Key::EffUpper].list;
  const double largest = *std::max_element(upper.begin(), upper.end());
  Random random(key);
  std::vector<double> points(years.size());
  for (std::size_t i = 0; i < points.size() && largest > 0.0; ++i) {
    points[i] = (lower[i] + random.uniform() * (upper[i] - lower[i])) / largest;
  }
  std::vector<double> trend(nyears, points.back());
  std::size_t next = 1;
  for (int y = 0; y + 1 < nyears && points.size() > 1; ++y) {
    const double when = years.front() + (years.back() - years.front()) * y / (nyears - 1);
    while (years[next] <= when) ++next;
    const double part = (when - years[next - 1]) / (years[next] - years[next - 1]);
    trend[y] = points[next - 1] + part * (points[next] - points[next - 1]);
  }
  return trend;
}

std::vector<double> unshifted_series(const Draws& draws, Series series, int group) {
  const GivenSeries& given = draws.model().parameters[series];
  if (!given.empty()) {
    return series == Series::Perr_y ? with_future(given[draws.sim()], draws) : given[draws.sim()];
  }
  const SeriesDeclaration& declared = declaration(series);
  const int length = draws.model().length(declared.span);
  const StreamKey key = draws.stream().with(declared.name);
  const auto varying = [&](Key mean, Key log_sd, Key trend) {
    std::vector<double> values = lognormals(key, draws(mean, group), draws(log_sd, group), length);
    add_trend(values, draws(trend, group), 0, draws.model().nyears - 1);
    return values;
  };
  const auto implementation = [&](Key mean, Key sd) {
    const double cv = draws(mean) > 0.0 ? draws(sd) / draws(mean) : 0.0;
    return lognormals(key, draws(mean), log_sd_of_cv(cv), length);
  };
  const auto error = [&](Key cv) {
    return lognormals(key.with(group), 1.0, log_sd_of_cv(draws(cv, group)), length);
  };
  // clang-format off
  switch (series) {
    case Series::Perr_y: return recruitment_multipliers(draws, key, length);
    case Series::Marray: return varying(Key::M, Key::Msd, Key::Mgrad);
    case Series::Linfarray: return varying(Key::Linf, Key::Linfsd, Key::Linfgrad);
    case Series::Karray: return varying(Key::K, Key::Ksd, Key::Kgrad);
    case Series::TAC_y: return implementation(Key::TACFrac, Key::TACSD);
    case Series::E_y: return implementation(Key::TAEFrac, Key::TAESD);
    case Series::SizeLim_y: return implementation(Key::SizeLimFrac, Key::SizeLimSD);
    case Series::Cerr_y: return error(Key::Cobs);
    case Series::Eerr_y: return error(Key::Eobs);
    case Series::Ierr_y:
    case Series::SpIerr_y:
    case Series::VIerr_y:
    case Series::CPUEerr_y: return error(Key::Iobs);
    case Series::Recerr_y: return error(Key::Recbiascv);
    case Series::Derr_y: return error(Key::Dobs);
    case Series::Aerr_y: return error(Key::Btobs);
    default: throw std::logic_error("this series belongs to a fleet");
  }
  // clang-format on
}

}  // namespace

std::vector<double> draw_ar1(StreamKey key, double rho, int length) {
  Random random(key);
  const double fresh = std::sqrt(1.0 - rho * rho);
  std::vector<double> values(length);
  for (int t = 0; t < length; ++t) {
    values[t] = t == 0 ? random.normal() : rho * values[t - 1] + fresh * random.normal();
  }
  return values;
}

std::vector<double> draw_series(const Draws& draws, Series series, int group) {
  std::vector<double> values = unshifted_series(draws, series, group);
  add_regimes(values, draws.model(), series);
  return values;
}

std::vector<double> recruitment_after(const Draws& draws, std::vector<double> past) {
  const Model& model = draws.model();
  const int first_year = model.calendar_year(1 - model.ages);
  for (int i = 0; i < std::ssize(past); ++i)
    past[i] /= model.shift_of(Series::Perr_y, first_year + i);
  std::vector<double> all = with_future(std::move(past), draws);
  add_regimes(all, model, Series::Perr_y);
  return all;
}

std::vector<double> draw_effort(const Draws& draws, int fleet) {
  const Parameters& parameters = draws.model().fleets[fleet].parameters;
  if (!parameters[Series::Find].empty()) return parameters[Series::Find][draws.sim()];
  const int nyears = draws.model().nyears;
  std::vector<double> effort =
      effort_trend(parameters, draws.fleet_stream(fleet, Key::EffUpper).with("effort"), nyears);
  Random noise(draws.fleet_stream(fleet, Key::Esd).with("Find"));
  for (double& value : effort) value *= noise.lognormal(draws.fleet(fleet, Key::Esd));
  return effort;
}

std::vector<double> draw_catchability(const Draws& draws, int fleet) {
  const GivenSeries& given = draws.model().fleets[fleet].parameters[Series::qvar];
  std::vector<double> values =
      given.empty() ? lognormals(draws.fleet_stream(fleet, Key::qcv).with("qvar"), 1.0,
                                 draws.fleet(fleet, Key::qcv), draws.model().proyears)
                    : given[draws.sim()];
  double trend = 1.0;
  for (double& value : values) {
    trend *= 1.0 + draws.fleet(fleet, Key::qinc) / 100.0;
    value *= trend;
  }
  return values;
}

}  // namespace seamark::om
