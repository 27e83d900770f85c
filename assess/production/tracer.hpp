// The walk along one likelihood profile of a production model.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "assess/optimise.hpp"
#include "assess/production/path.hpp"
#include "assess/production/profile.hpp"

namespace seamark::assess {

/// Traces one profile. A penalty pulls the log of the quantity towards a target. Wherever that
/// search ends, no other fit with the same value is better, so it is a point of the profile.
class ProfileTracer {
 public:
  struct Point {
    ProductionFit fit;
    double target;
    double value;
    double loss;

    /// The quantity cannot follow its target, as biomass cannot rise far above K.
    [[nodiscard]] bool is_stuck() const { return std::abs(target - std::log(value)) > 1.0; }
  };

  ProfileTracer(ProductionQuantity quantity, const ProductionProblem& problem, double best_sigma)
      : quantity_(quantity), problem_(problem), best_sigma_(best_sigma) {}

  [[nodiscard]] Point point(const ProductionFit& fit) const {
    const double value = value_of(quantity_, problem_, fit);
    return {fit, std::log(value), value, problem_.loss(fit.sigma, best_sigma_)};
  }

  [[nodiscard]] Point pulled(const Point& from, double target) const {
    return pulled(from, {problem_.data().catches, from.fit}, target);
  }

  /// The same, from a stock that is about as depleted but has another r.
  [[nodiscard]] Point pulled_with_r(const Point& from, double r, double target) const {
    const std::vector<double>& catches = problem_.data().catches;
    ProductionModel model = from.fit.model;
    model.r = r;
    ProductionPath start(catches, model);
    start.approach(std::min(ProductionPath(catches, from.fit).mean_depletion(),
                            0.99 * start.mean_depletion()));
    return pulled(from, start, target);
  }

  /// Walks down (-1) or up (1), adds the points to `trace`, and gives the limit on that side.
  double walk(Point here, int side, std::vector<Point>& trace) const {
    Point inside = here;
    Point outside = here;  // The next point, once `crossed`.
    bool crossed = false;
    double step = 0.01;
    for (int steps = 0; steps < 80 && here.loss < kTracedDrop; ++steps) {
      if (ends_range(here.fit.model, side)) {
        if (!crossed) return kNotEstimated;
        break;
      }
      if (!crossed && side < 0 && quantity_ == ProductionQuantity::b_bmsy &&
          here.fit.depletion() < kCollapsedDepletion) {
        return 0.0;
      }
      const double before = here.loss;
      here = pulled(here, here.target + side * step);
      if (here.loss > kProfileDrop) here = best_branch(here);
      trace.push_back(here);
      if (here.loss <= kProfileDrop) {
        inside = here;
        crossed = false;
      } else if (!crossed) {
        outside = here;
        crossed = true;
      }
      if (here.is_stuck()) break;
      if (here.loss - before < 0.3) step = std::min(1.5 * step, 0.3);
    }
    if (!crossed) return here.is_stuck() ? inside.value : kNotEstimated;
    for (int halvings = 0; halvings < 12; ++halvings) {
      const Point middle = pulled(inside, (inside.target + outside.target) / 2);
      (middle.loss <= kProfileDrop ? inside : outside) = middle;
    }
    trace.push_back(inside);
    return ends_range(inside.fit.model, side) ? kNotEstimated : inside.value;
  }

 private:
  static constexpr double kTracedDrop =
      5.0;  ///< A profile is followed until it has lost this much.
  static constexpr double kProfilePull = 10.0;

  /// Stays at `from` if the search cannot begin.
  [[nodiscard]] Point pulled(const Point& from, const ProductionPath& start, double target) const {
    const ProductionFit fit = problem_.fit_penalised(start, [&](const ProductionFit& tried) {
      return kProfilePull * (std::log(value_of(quantity_, problem_, tried)) - target);
    });
    Point reached = std::isnan(fit.sigma) ? from : point(fit);
    reached.target = target;
    return reached;
  }

  /// A walk can follow a ridge that is no longer the best. This also tries a large, slow stock and
  /// a small, fast one.
  [[nodiscard]] Point best_branch(Point best) const {
    const auto miss = [](const Point& each) {
      return std::abs(std::log(each.value) - each.target);
    };
    for (const double r : {0.02, 1.0}) {
      const Point other = pulled_with_r(best, r, best.target);
      if (other.loss < best.loss - 0.05 && miss(other) < miss(best) + 0.01) best = other;
    }
    return best;
  }

  /// Whether a parameter's range, and not the data, keeps the quantity from going further.
  [[nodiscard]] bool ends_range(const ProductionModel& model, int side) const {
    const auto ends = [side](const SearchRange& range, double value) {
      return side < 0 ? range.at_low(value) : range.at_high(value);
    };
    using enum ProductionQuantity;
    switch (quantity_) {
      case r:
      case fmsy:
        return ends(kGrowthRange, model.r);
      case k:
      case bmsy:
        return ends(problem_.k_range(), model.k);
      case msy:
        return side < 0 ? kGrowthRange.at_low(model.r) : problem_.k_range().at_high(model.k);
      case f_fmsy:
        return side > 0 ? kGrowthRange.at_low(model.r) : problem_.k_range().at_high(model.k);
      case shape:
        return ends(kShapeRange, model.shape);
      case initial_depletion:
        return ends(kInitialDepletionRange, model.initial_depletion);
      case b_bmsy:
        break;
    }
    return false;
  }

  ProductionQuantity quantity_;
  const ProductionProblem& problem_;
  double best_sigma_;
};

}  // namespace seamark::assess
