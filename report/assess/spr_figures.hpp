// The figures of `assess spr`.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"

namespace seamark::report {

/// Outcomes against F.
struct SprLines {
  std::string label;
  Values f;
  Values mean_weight;
  Values yield;  ///< Per recruit.
  Values spr;
};

/// SPR, mean weight and yield against F, with the estimates of `marked` as points.
[[nodiscard]] Html spr_curves(const std::vector<SprLines>& curves, const SprLines& marked,
                              const std::string& weight_unit);

/// Each season's SPR against the threshold, with its mean weight and F.
[[nodiscard]] Html spr_series(const Values& years, const SprLines& seasons, double threshold,
                              const std::string& weight_unit);

}  // namespace seamark::report
