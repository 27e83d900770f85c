#include "assess/draw_summary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "assess/optimise.hpp"
#include "core/quantiles.hpp"

namespace seamark::assess {

DrawSummary::DrawSummary(std::vector<double> draws) : defined_(std::move(draws)) {
  undefined_ = static_cast<int>(std::erase_if(defined_, [](double x) { return std::isnan(x); }));
  std::sort(defined_.begin(), defined_.end());
}

double DrawSummary::mean() const {
  if (defined_.empty()) return kNotEstimated;
  return std::accumulate(defined_.begin(), defined_.end(), 0.0) /
         static_cast<double>(defined_.size());
}

double DrawSummary::sd() const {
  if (defined_.size() < 2) return kNotEstimated;
  const double centre = mean();
  double squares = 0.0;
  for (const double draw : defined_) squares += (draw - centre) * (draw - centre);
  return std::sqrt(squares / static_cast<double>(defined_.size() - 1));
}

double DrawSummary::quantile(double probability) const {
  return quantiles(defined_, {probability}).front();
}

}  // namespace seamark::assess
