#include "assess/life_history.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "assess/optimise.hpp"

namespace seamark::assess {

double Growth::length(double age) const { return linf * -std::expm1(-k * (age - t0)); }

double Growth::weight(double age) const {
  return weight_a * std::pow(std::max(length(age), 0.0), weight_b);
}

double Growth::age(double at_length) const { return t0 - std::log1p(-at_length / linf) / k; }

int LifeHistory::first_mature_age() const {
  return maturity_age >= 1 ? static_cast<int>(std::min(maturity_age, max_age + 1.0)) : 1;
}

std::vector<double> weights_at_age(const LifeHistory& life) {
  std::vector<double> weights;
  for (int age = 0; age <= life.max_age; ++age) weights.push_back(life.growth.weight(age));
  return weights;
}

double intrinsic_rate(const LifeHistory& life) {
  constexpr double kMaturityLogSd = 0.2;
  std::vector<double> phi;  // From age 2: no younger fish is mature.
  double mature = 0.0;
  double total = 0.0;
  for (int age = 2; age <= life.max_age; ++age) {
    const double z = std::log(age / life.maturity_age) / kMaturityLogSd;
    mature += std::exp(-z * z / 2) / age;
    phi.push_back(std::exp(-life.m * (age - 1)) * life.growth.weight(age) * mature);
    total += phi.back();
  }
  const double scale = 4 * life.steepness / (1 - life.steepness) / total;
  if (!std::isfinite(scale) || scale <= 0.0) return kNotEstimated;

  const auto misfit = [&](double log_r) {
    const double discount = std::exp(-std::exp(log_r));
    double sum = 0.0;
    for (auto each = phi.rbegin(); each != phi.rend(); ++each) sum = (sum + *each) * discount;
    const double excess = 1 - scale * sum * discount;
    return excess * excess;
  };
  return std::exp(
      minimise(misfit, std::log(kLeastIntrinsicRate), std::log(kMostIntrinsicRate), 0x1p-13));
}

}  // namespace seamark::assess
