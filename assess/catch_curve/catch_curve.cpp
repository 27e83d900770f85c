#include "assess/catch_curve/catch_curve.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>
#include <utility>

#include "assess/optimise.hpp"

namespace seamark::assess {

CatchCurve regress_on_age(const std::vector<LengthClass>& classes, const Growth& growth) {
  CatchCurve curve;
  for (const LengthClass& each : classes) {
    if (each.count > 0.0) {
      curve.ages.push_back(growth.age((each.low + each.high) / 2));
      curve.log_rates.push_back(
          std::log(each.count / (growth.age(each.high) - growth.age(each.low))));
    } else {
      ++curve.empty_classes;
    }
  }
  curve.z = kNotEstimated;
  if (curve.ages.size() < 3) return curve;
  const auto line = boost::math::statistics::simple_ordinary_least_squares_with_R_squared(
      curve.ages, curve.log_rates);
  curve.intercept = std::get<0>(line);
  curve.z = -std::get<1>(line);
  curve.r_squared = std::get<2>(line);
  return curve;
}

double animals_in(std::span<const LengthClass> classes) {
  double animals = 0.0;
  for (const LengthClass& each : classes) animals += each.count;
  return animals;
}

bool are_whole(std::span<const LengthClass> classes) {
  return std::all_of(classes.begin(), classes.end(),
                     [](const LengthClass& each) { return each.count == std::round(each.count); });
}

std::vector<LengthClass> classes_within(const std::vector<LengthClass>& classes,
                                        const Growth& growth, double from, double to) {
  std::vector<LengthClass> kept;
  for (const LengthClass& each : classes) {
    const double rounding = 1e-6 * (each.high - each.low);
    if (each.low >= from - rounding && each.high <= to + rounding && each.high < growth.linf) {
      kept.push_back(each);
    }
  }
  return kept;
}

CatchCurve fit_catch_curve(const std::vector<LengthClass>& classes, const Growth& growth) {
  CatchCurve curve = regress_on_age(classes, growth);
  if (curve.ages.size() < 3) {
    throw FitFailure("a catch curve needs at least 3 fully selected length classes with animals");
  }
  if (!(curve.z > 0.0)) {
    throw FitFailure("numbers do not fall with age, so the catch curve gives no mortality");
  }
  return curve;
}

DrawSummary bootstrap_catch_curve(std::vector<LengthClass> classes, const Growth& growth,
                                  std::int64_t animals, int draws, StreamKey key) {
  std::vector<double> observed;
  observed.reserve(classes.size());
  for (const LengthClass& each : classes) observed.push_back(each.count);
  std::vector<double> counts(classes.size());
  std::vector<double> rates;
  for (int draw = 0; draw < draws; ++draw) {
    Random(key.with(static_cast<std::uint64_t>(draw))).multinomial(animals, observed, counts);
    for (std::size_t i = 0; i < classes.size(); ++i) classes[i].count = counts[i];
    rates.push_back(regress_on_age(classes, growth).z);
  }
  return DrawSummary(std::move(rates));
}

}  // namespace seamark::assess
