#include "core/solvers.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace seamark {
namespace {

constexpr int kMostSteps = 200;

/// Where the parabola x(f) through three points has f = 0.
double inverse_quadratic(const Peak& a, const Peak& b, const Peak& c) {
  return a.x * b.value * c.value / ((a.value - b.value) * (a.value - c.value)) +
         b.x * a.value * c.value / ((b.value - a.value) * (b.value - c.value)) +
         c.x * a.value * b.value / ((c.value - a.value) * (c.value - b.value));
}

/// The vertex of the parabola through three points, in order of x.
Peak vertex(const Peak& left, const Peak& middle, const Peak& right) {
  const double rise = (middle.value - left.value) / (middle.x - left.x);
  const double fall = (right.value - middle.value) / (right.x - middle.x);
  const double bend = (fall - rise) / (right.x - left.x);
  if (!(bend < 0.0)) return middle;
  const double x = 0.5 * (left.x + middle.x - rise / bend);
  return {x, middle.value - bend * (x - middle.x) * (x - middle.x)};
}

}  // namespace

Root find_falling_root(Curve f, const RootSearch& search) {
  double low = search.low;
  double high = search.high;
  bool low_seen = false;
  bool high_seen = false;
  double slope = search.slope;
  Peak older{};
  Peak old{};
  Peak now{std::clamp(search.start, low, high), 0.0};
  for (int step = 0;; ++step) {
    now.value = f(now.x);
    const double secant = (now.value - old.value) / (now.x - old.x);
    const bool falling = step == 0 || (secant < 0.0 && std::isfinite(secant));
    if (step > 0 && falling) slope = secant;
    if (std::abs(now.value) <= search.tolerance) return {now.x, true, slope};
    const bool root_is_above = now.value > 0.0;
    (root_is_above ? low : high) = now.x;
    (root_is_above ? low_seen : high_seen) = true;
    if (high - low <= 1e-14 * std::abs(now.x) || step == kMostSteps) return {now.x, false, slope};

    double next = now.x - now.value / slope;
    if (step >= 2) {
      const double refined = inverse_quadratic(older, old, now);
      if (refined > low && refined < high) next = refined;
    }
    if (low_seen && high_seen) {
      const bool slow = step >= 3 && std::abs(now.value) > 0.5 * std::abs(older.value);
      if (slow || !(next > low && next < high)) next = 0.5 * (low + high);
    } else {
      if (!falling || !std::isfinite(next)) {
        next = now.x + (root_is_above ? 1.0 : -1.0) * std::max(1.0, 3.0 * std::abs(now.x - old.x));
      }
      next = std::clamp(next, low, high);
    }
    older = old;
    old = now;
    now.x = next;
  }
}

Peak climb_to_peak(Curve f, const PeakSearch& search) {
  const auto at = [&](double x) {
    x = std::clamp(x, search.low, search.high);
    return Peak{x, f(x)};
  };
  // Stride uphill until the function turns down, or the range ends.
  Peak behind = at(std::clamp(search.start, search.low, search.high - search.step));
  Peak best = at(behind.x + search.step);
  if (best.value <= behind.value) std::swap(best, behind);
  Peak ahead = best;
  for (double stride = best.x - behind.x;; stride *= 2.0) {
    if (best.x == search.low || best.x == search.high) {
      // The peak is at this end unless the function is higher just inside it.
      const Peak inside = at(best.x + 0.01 * (behind.x - best.x));
      if (inside.value <= best.value) return best;
      ahead = std::exchange(best, inside);
      break;
    }
    ahead = at(best.x + stride);
    if (ahead.value <= best.value) break;
    behind = std::exchange(best, ahead);
  }

  Peak left = behind.x < ahead.x ? behind : ahead;
  Peak right = behind.x < ahead.x ? ahead : behind;
  for (int step = 0; step < kMostSteps; ++step) {
    const Peak guess = vertex(left, best, right);
    const double wider =
        right.x - best.x > best.x - left.x ? right.x - best.x : left.x - best.x;  // Signed.
    const bool settled = guess.value - best.value <= search.tolerance * std::abs(best.value);
    // A parabola through far points can settle short of the peak, so it is trusted only once
    // its points are near.
    const double near = 50.0 * std::sqrt(search.tolerance);
    if (settled && std::abs(wider) <= near) break;
    double x = guess.x;
    if (settled) x = best.x + std::copysign(0.5 * near, wider);
    if (step >= 6 && step % 2 == 0) x = best.x + 0.381966 * wider;
    Peak tried = at(x);
    if (tried.value > best.value) std::swap(tried, best);
    (tried.x < best.x ? left : right) = tried;
  }
  return best;
}

}  // namespace seamark
