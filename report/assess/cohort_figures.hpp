// The figures of `assess per-recruit` and `assess catch-curve`, for one sex at a time.
#pragma once

#include <string>
#include <vector>

#include "report/kit/chart.hpp"

namespace seamark::report {

struct ReferencePointFigure {
  std::string name;
  double value = 0.0;  ///< NaN if it is undefined.
  Values draws;        ///< The defined ones. There may be none.
  Values risks;        ///< At each confidence level. Empty without draws or a current F.
};

struct PerRecruitFigures {
  std::string weight_unit;
  Values rates;
  Values yields;
  Values egg_shares;       ///< Empty for a sex that does not spawn.
  double current_f = 0.0;  ///< NaN if it is not given.
  Values confidences;
  std::vector<ReferencePointFigure> points;  ///< Those named with a % belong to the eggs.
};

[[nodiscard]] Html per_recruit_figures(const PerRecruitFigures& sex);

struct CatchCurveFigures {
  std::string length_unit;
  Values edges;
  Values counts;
  Values counts_used;  ///< 0 for the classes outside the fit.
  Values ages;
  Values observed;
  Values fitted;
  Values bootstrap;  ///< Of Z. There may be none.
};

[[nodiscard]] Html catch_curve_figures(const CatchCurveFigures& sex);

}  // namespace seamark::report
