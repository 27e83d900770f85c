#include "smoothed_stock.hpp"

#include <algorithm>
#include <cmath>

#include "common/gaps.hpp"

namespace seamark::mp {
namespace {

using Years = SmoothedStock::Years;

struct LocalLine {
  double value;
  double slope;
};

/// The weighted least-squares line at x. Year i has weight (1 - (|i - x| / w)^3)^3, and w is the
/// distance to the floor(0.75 k)-th nearest of the k years.
LocalLine local_line(const Years& z, int years, double x) {
  Years distances{};
  for (int i = 0; i < years; ++i) distances[i] = std::abs(i - x);
  const int nearest = 3 * years / 4 - 1;
  std::nth_element(distances.begin(), distances.begin() + nearest, distances.begin() + years);
  const double width = distances[nearest];

  double s = 0.0;
  double st = 0.0;
  double stt = 0.0;
  double sz = 0.0;
  double stz = 0.0;
  for (int i = 0; i < years; ++i) {
    const double t = i - x;
    const double u = std::abs(t) / width;
    const double root = std::max(1 - u * u * u, 0.0);
    const double weight = root * root * root;
    s += weight;
    st += weight * t;
    stt += weight * t * t;
    sz += weight * z[i];
    stz += weight * t * z[i];
  }
  const double slope = (s * stz - st * sz) / (s * stt - st * st);
  return {(sz - slope * st) / s, slope};
}

/// Each year takes its own line's value, except the last. As in R, that is the cubic Hermite
/// interpolant between the lines at the year before, and at 0.5% of the range beyond the end.
Years smooth_logarithms(const Series& values, const Series& all, double scale) {
  constexpr double kShareForZero = 1e-3;
  const int years = values.size();
  Years logs{};
  for (int i = 0; i < years; ++i) {
    logs[i] = std::log(scale * (values[i] == 0.0 ? kShareForZero * all.mean() : values[i]));
  }

  Years smooth{};
  LocalLine left{};
  for (int i = 0; i < years - 1; ++i) {
    left = local_line(logs, years, i);
    smooth[i] = std::exp(left.value);
  }
  const double span = 1 + 0.005 * (years - 1);
  const LocalLine right = local_line(logs, years, years - 2 + span);
  const double u = 1 / span;
  const double v = 1 - u;
  smooth[years - 1] = std::exp(v * v * ((1 + 2 * u) * left.value + u * span * left.slope) +
                               u * u * ((1 + 2 * v) * right.value - v * span * right.slope));
  return smooth;
}

}  // namespace

SmoothedStock::SmoothedStock(const Data& data, Call& call, int years) : years_(years) {
  const BridgedIndex bridged(data, call, years);
  const Series catches = bridged.catches();
  const Series index = bridged.index();
  const double abundance = data.value(SEAMARK_ABUNDANCE);
  if (!call.require(catches.observed() == years, "a catch is missing from the years to smooth") ||
      !call.require(catches.latest() > 0.0 || data.series(SEAMARK_CATCH).mean() > 0.0,
                    "every catch is 0") ||
      !call.require(index.observed() == years, "the index is missing in a year to smooth") ||
      !call.require(index.latest() > 0.0, "the last year's index is not positive") ||
      !call.require(abundance > 0.0, "the current stock abundance is missing or not positive")) {
    return;
  }
  catches_ = smooth_logarithms(catches, data.series(SEAMARK_CATCH), 1.0);
  biomass_ = smooth_logarithms(index, data.series(SEAMARK_INDEX), abundance / index.latest());
}

Trend SmoothedStock::production_by_year() const {
  Trend trend;
  for (int year = 0; year < years_ - 1; ++year) trend.add(year, production(year));
  return trend;
}

Trend SmoothedStock::production_by_biomass(Call& call) const {
  const auto range = std::minmax_element(biomass_.begin(), biomass_.begin() + years_ - 1);
  // Smoothing a constant leaves rounding errors, and a slope on those would mean nothing.
  if (!call.require(*range.second - *range.first > 1e-9 * *range.second,
                    "the index is constant, so production has no slope on biomass")) {
    return {};
  }
  Trend trend;
  for (int year = 0; year < years_ - 1; ++year) trend.add(biomass(year), production(year));
  call.note("gradient", trend.slope());
  return trend;
}

}  // namespace seamark::mp
