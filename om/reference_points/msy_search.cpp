#include "om/reference_points/msy_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/solvers.hpp"

namespace seamark::om {

void MsySearch::note_new_gear() {
  solved_ = false;
  one_peak_ = false;
  f_by_m_.clear();
}

/// d yield / d ln F, per R0 x yield per recruit: positive below a peak, and negative above it and
/// wherever the stock collapses.
double MsySearch::marginal_yield(PerRecruit per_recruit, double log_f) {
  const double f = std::exp(log_f);
  const CohortSums each = per_recruit(f);
  const auto [recruits, slope] = curve_->balance(each.eggs);
  const double living = std::max(recruits, 0.0);
  latest_ = {f, living * each.yield, living * each.eggs};
  if (!(each.yield > 0.0)) return 1.0;  // The gear kills nothing.
  const double through_recruits = each.eggs > 0.0 ? slope * f * each.eggs_slope / each.eggs : 0.0;
  const double r0 = curve_->r0;
  if (recruits <= 0.0) return -std::log1p((std::abs(through_recruits) - recruits) / r0);
  return (recruits * f * each.yield_slope / each.yield + through_recruits) / r0;
}

/// Under a hockey stick, yield can rise right up to the F at which the stock collapses. The search
/// then ends within rounding of that F, on either side.
void MsySearch::step_back_from_collapse(PerRecruit per_recruit) {
  if (latest_.ssb > 0.0 || curve_->has_closed_forms() || latest_.f <= 2.0 * kLeastF) return;
  std::ignore = marginal_yield(per_recruit, std::log(latest_.f) - 1e-9);
}

/// With one gear, FMSY is a smooth function of M. Each answer that the curve through earlier ones
/// failed to foretell is added to it, so that after a few years the first F tried is the answer.
void MsySearch::climb(PerRecruit per_recruit, double m) {
  const double foretold = f_by_m_.at(m);
  const bool likely = foretold > 0.5 * latest_.f && foretold < 2.0 * latest_.f;
  int trials = 0;
  double left = 0.0;
  const auto marginal = [&](double log_f) {
    ++trials;
    return left = marginal_yield(per_recruit, log_f);
  };
  const Root root = find_falling_root(
      marginal,
      {std::log(kLeastF), std::log(kMostF), std::log(likely ? foretold : latest_.f), slope_, 1e-7});
  if (root.found) slope_ = root.slope;
  if (root.found && trials > 1) f_by_m_.add(m, latest_.f * (1.0 - left / slope_));
  step_back_from_collapse(per_recruit);
  if (root.x == std::log(kMostF)) latest_.f = kMostF;
}

/// Yield can have several peaks, as when young fish are weakly selected. This climbs each one that
/// a coarse grid shows, and keeps the highest.
void MsySearch::survey(PerRecruit per_recruit) {
  static constexpr std::array kGrid{0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4, 0.8, 1.5, kMostF};
  Msy best{.yield = -1.0};
  int peaks = 0;
  bool rising = true;
  double below = kLeastF;
  for (const double f : std::span(kGrid).subspan(concentrated_ ? 0 : 3)) {
    const bool was_rising = std::exchange(rising, marginal_yield(per_recruit, std::log(f)) > 0.0);
    const bool collapsed = latest_.ssb == 0.0;
    if ((was_rising && !rising) || (rising && f == kMostF)) {
      if (!rising) {
        const auto marginal = [&](double log_f) { return marginal_yield(per_recruit, log_f); };
        const double middle = std::log(0.5 * (below + f));
        slope_ =
            find_falling_root(marginal, {std::log(below), std::log(f), middle, slope_, 1e-7}).slope;
        step_back_from_collapse(per_recruit);
      } else {
        latest_.f = kMostF;
      }
      ++peaks;
      if (latest_.yield > best.yield) best = latest_;
    }
    if (collapsed && !rising) break;
    below = f;
  }
  latest_ = best;
  one_peak_ = peaks == 1;
}

Msy MsySearch::find(PerRecruit per_recruit, double m) {
  if (solved_) return latest_;
  if (one_peak_) {
    climb(per_recruit, m);
  } else {
    survey(per_recruit);
  }
  solved_ = true;
  return latest_;
}

}  // namespace seamark::om
