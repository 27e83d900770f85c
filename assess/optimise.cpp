#include "assess/optimise.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

namespace seamark::assess {
namespace {

struct Trial {
  double x;
  double value;
};

/// The step from `best` to the vertex of the parabola through three trials.
double step_to_vertex(const Trial& best, const Trial& second, const Trial& third) {
  const double r = (best.x - second.x) * (best.value - third.value);
  const double q = (best.x - third.x) * (best.value - second.value);
  return ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
}

}  // namespace

double minimise(Curve f, double low, double high, double tolerance) {
  constexpr double kGolden = 2 - std::numbers::phi;
  const auto at = [&](double x) {
    const double value = f(x);
    return Trial{x, std::isfinite(value) ? value : std::numeric_limits<double>::max()};
  };
  Trial best = at(low + kGolden * (high - low));
  Trial second = best;
  Trial third = best;
  double step = 0.0;
  double earlier_step = 0.0;
  for (;;) {
    const double middle = (low + high) / 2;
    const double least = 0x1p-26 * std::abs(best.x) + tolerance / 3;
    if (!(std::abs(best.x - middle) > 2 * least - (high - low) / 2)) return best.x;

    // A parabolic step must stay in the bracket, and be under half the step before last.
    const double leap = step_to_vertex(best, second, third);
    const double landing = best.x + leap;
    if (std::abs(earlier_step) > least && std::abs(leap) < std::abs(earlier_step) / 2 &&
        landing > low && landing < high) {
      earlier_step = std::exchange(step, leap);
      if (landing - low < 2 * least || high - landing < 2 * least) {
        step = best.x < middle ? least : -least;
      }
    } else {
      earlier_step = (best.x < middle ? high : low) - best.x;
      step = kGolden * earlier_step;
    }
    const Trial tried = at(best.x + (std::abs(step) >= least ? step : step > 0 ? least : -least));

    if (tried.value <= best.value) {
      (tried.x < best.x ? high : low) = best.x;
      third = std::exchange(second, std::exchange(best, tried));
      continue;
    }
    (tried.x < best.x ? low : high) = tried.x;
    if (tried.value <= second.value || second.x == best.x) {
      third = std::exchange(second, tried);
    } else if (tried.value <= third.value || third.x == best.x || third.x == second.x) {
      third = tried;
    }
  }
}

double scan_and_minimise(Curve f, double low, double high, int steps) {
  std::vector<double> scanned(steps + 1);
  for (int step = 0; step <= steps; ++step) scanned[step] = f(low + step * ((high - low) / steps));
  return minimise_near_lowest(f, low, high, scanned);
}

double minimise_near_lowest(Curve f, double low, double high, std::span<const double> scanned) {
  const int steps = static_cast<int>(scanned.size()) - 1;
  const double stride = (high - low) / steps;
  Trial best{low, std::numeric_limits<double>::infinity()};
  for (int step = 0; step <= steps; ++step) {
    if (scanned[step] < best.value) best = {low + step * stride, scanned[step]};
  }
  return minimise(f, std::max(low, best.x - stride), std::min(high, best.x + stride), 1e-7);
}

double find_sign_change(Curve f, double low, double high) {
  const double at_low = f(low);
  const double at_high = f(high);
  if (!(at_low * at_high <= 0.0)) return kNotEstimated;
  std::uintmax_t steps = 200;
  const auto is_narrow = [](double a, double b) { return std::abs(b - a) < 1e-11; };
  return boost::math::tools::toms748_solve(f, low, high, at_low, at_high, is_narrow, steps).second;
}

}  // namespace seamark::assess
