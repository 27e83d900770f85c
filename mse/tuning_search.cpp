#include "mse/tuning_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <string>

namespace seamark::mse {
namespace {

class TargetSearcher {
 public:
  TargetSearcher(const std::function<double(double)>& function, double target,
                 const TuningRange& range)
      : function_(function), target_(target), range_(range) {}

  TuningSearch search() {
    scan();
    for (int look = 0; look < kCloserLooks && crossings().empty() && !tried_.empty(); ++look) {
      look_closer();
    }
    TuningSearch found{.crossings = crossings()};
    if (!found.crossings.empty()) {
      found.chosen = refined(*std::min_element(
          found.crossings.begin(), found.crossings.end(),
          [&](const auto& a, const auto& b) { return distance(a) < distance(b); }));
      found.value = best_in(found.chosen);
    }
    found.tried = tried_;
    return found;
  }

 private:
  static constexpr int kScanSteps = 24;
  static constexpr int kCloserLooks = 8;
  static constexpr int kMostBisections = 40;

  /// Tries the nearest value that is allowed, unless it has been tried, and returns it.
  double try_near(double wanted) {
    const double rounded = range_.whole
                               ? std::round(wanted)
                               : std::strtod(fmt::format("{:.6g}", wanted).c_str(), nullptr);
    return try_exactly(std::clamp(rounded, range_.low, range_.high));
  }

  double try_exactly(double value) {
    if (visited_.insert(value).second) {
      const double result = function_(value);
      if (!std::isnan(result)) tried_[value] = result;
    }
    return value;
  }

  /// Even steps, and finer ones at the low end, where a rate or a quota often does all its work.
  void scan() {
    const double span = range_.high - range_.low;
    try_exactly(range_.low);
    try_exactly(range_.high);
    for (int step = 1; step < kScanSteps; ++step) try_near(range_.low + span * step / kScanSteps);
    for (const double share : {0.02, 0.01, 0.005, 0.002}) try_near(range_.low + span * share);
    if (range_.preferred) try_near(*range_.preferred);
  }

  /// A peak, or the edge of the defined values, may lie beside the best value so far.
  void look_closer() {
    const double best = best_in({range_.low, range_.high});
    const auto at = visited_.find(best);
    const double below = at == visited_.begin() ? best : *std::prev(at);
    const double above = std::next(at) == visited_.end() ? best : *std::next(at);
    if (below < best) try_near(0.5 * (below + best));
    if (above > best) try_near(0.5 * (best + above));
  }

  /// -1 below the target, 1 above it, and 0 on it but for rounding.
  [[nodiscard]] int side(double result) const {
    if (std::abs(result - target_) <= 1e-12 * std::abs(target_)) return 0;
    return result < target_ ? -1 : 1;
  }

  [[nodiscard]] std::vector<TuningCrossing> crossings() const {
    std::vector<TuningCrossing> found;
    for (auto at = tried_.begin(); at != tried_.end(); ++at) {
      const bool first = at == tried_.begin();
      const int now = side(at->second);
      const int before = first ? now : side(std::prev(at)->second);
      if (now == 0 && before == 0 && !first) {
        found.back().to = at->first;
      } else if (now == 0) {
        found.push_back({at->first, at->first});
      } else if (now == -before) {
        found.push_back({std::prev(at)->first, at->first});
      }
    }
    return found;
  }

  [[nodiscard]] double distance(const TuningCrossing& crossing) const {
    const double preferred = range_.preferred.value_or(range_.low);
    return std::abs(std::clamp(preferred, crossing.from, crossing.to) - preferred);
  }

  TuningCrossing refined(TuningCrossing crossing) {
    const int first_side = side(tried_.at(crossing.from));
    for (int step = 0; step < kMostBisections && first_side != 0; ++step) {
      const double middle = try_near(0.5 * (crossing.from + crossing.to));
      if (middle <= crossing.from || middle >= crossing.to || !tried_.contains(middle)) break;
      const int middle_side = side(tried_.at(middle));
      if (middle_side == 0) return {middle, middle};
      (middle_side == first_side ? crossing.from : crossing.to) = middle;
    }
    return crossing;
  }

  /// The tried value that is closest to the target; of equals, the nearest to the preferred one.
  [[nodiscard]] double best_in(const TuningCrossing& stretch) const {
    const auto rank = [&](const auto& point) {
      return std::pair(side(point.second) == 0 ? 0.0 : std::abs(point.second - target_),
                       distance({point.first, point.first}));
    };
    return std::min_element(tried_.lower_bound(stretch.from), tried_.upper_bound(stretch.to),
                            [&](const auto& a, const auto& b) { return rank(a) < rank(b); })
        ->first;
  }

  const std::function<double(double)>& function_;
  double target_;
  TuningRange range_;
  std::set<double> visited_;
  std::map<double, double> tried_;
};

}  // namespace

TuningSearch search_for_target(const std::function<double(double)>& function, double target,
                               const TuningRange& range) {
  return TargetSearcher(function, target, range).search();
}

}  // namespace seamark::mse
