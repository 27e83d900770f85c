// Finds where a function meets a target, though it may rise, fall, jump or be undefined in places.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace seamark::mse {

struct TuningRange {
  double low = 0.0;
  double high = 0.0;
  bool whole = false;               ///< Only whole numbers are tried.
  std::optional<double> preferred;  ///< Of several solutions, the nearest to this is refined.
};

/// Neighbouring values between which the target is crossed, or a run of values that all meet it.
struct TuningCrossing {
  double from;
  double to;
};

struct TuningSearch {
  std::map<double, double> tried;  ///< The function at each value where it is defined.
  /// In rising order. Empty if the target is out of reach.
  std::vector<TuningCrossing> crossings;
  TuningCrossing chosen{};  ///< The crossing that was refined, as it ended.
  double value = 0.0;       ///< The value in it that comes closest to the target.
};

/// Scans the range, looks closer around the best value if nothing crosses the target, then bisects
/// one crossing. Values have six significant digits, so that the one printed is the one tested.
/// `function` gives NaN where it is undefined.
[[nodiscard]] TuningSearch search_for_target(const std::function<double(double)>& function,
                                             double target, const TuningRange& range);

}  // namespace seamark::mse
