#include "assess/per_recruit/per_recruit.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

struct YieldCurve {
  int first_age;
  double young_share;     ///< The share of F that counts as yield before the first age.
  double unfished_scale;  ///< Multiplies unfished spawning per recruit.
};

/// Maximises R Y, where R / R0 = (4 h - (1 - h) S0 / S) / (5 h - 1), and Y and S are per recruit.
double peak_of(const YieldCurve& curve, const LifeHistory& life) {
  const std::vector<double> weights = weights_at_age(life);
  struct PerRecruit {
    double yield = 0.0;
    double spawning = 0.0;
  };
  const auto per_recruit = [&](double f) {
    PerRecruit sum;
    double alive = 1.0;
    for (int age = 0; age <= life.max_age; ++age) {
      const bool is_fished = age >= curve.first_age;
      const double z = life.m + (is_fished ? f : 0.0);
      const double dying = -std::expm1(-z);
      if (life.has_plus_group && age == life.max_age) alive /= dying;
      sum.yield += alive * weights[age] * dying * (is_fished ? 1.0 : curve.young_share) * f / z;
      if (age >= life.first_mature_age()) sum.spawning += alive * weights[age];
      alive *= 1 - dying;
    }
    return sum;
  };
  const double unfished = curve.unfished_scale * per_recruit(0.0).spawning;
  const double h = life.steepness;
  const auto loss = [&](double log_f) {
    const PerRecruit fished = per_recruit(std::exp(log_f));
    return -fished.yield * (4 * h - (1 - h) * unfished / fished.spawning) / (5 * h - 1);
  };
  const double log_f = scan_and_minimise(loss, std::log(1e-4), std::log(3.0), 12);
  if (!(loss(log_f) < 0.0)) throw FitFailure("the life history allows no sustainable yield");
  return std::exp(log_f);
}

}  // namespace

double f01(const Growth& growth, double m, double full_length, int max_age) {
  constexpr int kSteps = 199;
  constexpr double kStep = 3.0 / kSteps;
  const double age = growth.age(std::min(full_length, 0.8 * growth.linf));
  if (!std::isfinite(age) || max_age < 1) return kNotEstimated;
  const int first = static_cast<int>(std::clamp<double>(std::nearbyint(age), 1, max_age));
  std::vector<double> unfished;  // Biomass per recruit, oldest first.
  for (int a = max_age; a >= first; --a) {
    unfished.push_back(growth.weight(a) * std::exp(-m * (a - 1)));
  }
  const auto yield = [&](int step) {
    const double escaping = std::exp(-step * kStep);
    double sum = 0.0;
    for (const double biomass : unfished) sum = sum * escaping + biomass;
    return (1 - escaping) * sum;
  };

  double previous = yield(1);
  if (!(previous > 0.0)) return kNotEstimated;
  const double target = 0.1 * previous / kStep;
  double least_gap = std::abs(previous / kStep - target);
  int best = 0;
  for (int step = 1; step < kSteps; ++step) {
    const double next = yield(step + 1);
    const double gap = std::abs((next - previous) / kStep - target);
    if (gap < least_gap) {
      least_gap = gap;
      best = step;
    }
    previous = next;
  }
  return best * kStep;
}

double knife_edge_fmsy(const LifeHistory& life, int first_age) {
  return peak_of({first_age, 0.0, 1.0}, life);
}

double dlmtool_knife_edge_fmsy(const LifeHistory& life, int first_age) {
  return peak_of({first_age - 1, 1.0, std::exp(life.m)}, life);
}

}  // namespace seamark::assess
