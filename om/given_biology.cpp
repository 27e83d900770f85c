#include "om/given_biology.hpp"

#include <algorithm>
#include <numeric>

namespace seamark::om {
namespace {

/// On straight lines between the ages. The level must not be above the top.
double age_reaching(std::span<const double> values, double level) {
  int a = 0;
  while (values[a] < level) ++a;
  return a == 0 ? 0.0 : a - (values[a] - level) / (values[a] - values[a - 1]);
}

double length_between_ages(const Growth& growth, double age) {
  const double younger = std::floor(age);
  return std::lerp(growth.length[static_cast<int>(younger)],
                   growth.length[static_cast<int>(std::ceil(age))], age - younger);
}

/// a50 is where maturity first reaches a half, or its top if that is less. Without L50, the
/// lengths at maturity follow from the ages.
void take_maturity(Growth& growth, const double* row, int ages) {
  AtAge& maturity = growth.maturity;
  std::copy(row + 1, row + ages, maturity.begin() + 1);
  const double top = std::ranges::max(maturity);
  growth.a50 = age_reaching(maturity, std::min(0.5, top));
  if (growth.life.l50 > 0.0) return;
  growth.life.l50 = length_between_ages(growth, growth.a50);
  growth.life.l95 = length_between_ages(growth, age_reaching(maturity, 0.95 * top));
}

/// Where nothing else gives maturity, it is spawning output per unit of weight, with a top of 1.
void infer_maturity(Growth& growth, int ages) {
  AtAge output(ages);
  for (int a = 1; a < ages; ++a) {
    if (growth.weight[a] > 0.0) output[a] = growth.life.given.eggs[a] / growth.weight[a];
  }
  const double top = std::ranges::max(output);
  for (double& value : output) value = top > 0.0 ? value / top : 0.0;
  take_maturity(growth, output.data(), ages);
}

}  // namespace

std::pair<double, double> lengths_of_rise(const Growth& growth, const double* by_age) {
  const std::span values(by_age, growth.ages);
  const auto length_at = [&](double share) {
    return length_between_ages(growth, age_reaching(values, share * std::ranges::max(values)));
  };
  return {length_at(0.05), length_at(0.95)};
}

void take_given_rates(Growth& growth, int ages) {
  const LifeHistory& life = growth.life;
  if (life.given.maturity != nullptr) {
    take_maturity(growth, life.given.maturity, ages);
  } else if (life.given.eggs != nullptr && life.l50 == 0.0 && life.age_mature == 0.0) {
    infer_maturity(growth, ages);
  }
  if (life.given.eggs != nullptr && life.spawns)
    std::copy(life.given.eggs + 1, life.given.eggs + ages, growth.eggs.begin() + 1);
  if (const double* m = life.given.m) {
    const int mature = static_cast<int>(std::ceil(growth.a50));
    growth.given_m = std::accumulate(m + mature, m + ages, 0.0) / (ages - mature);
    for (int a = 0; a < ages; ++a) growth.m_shape[a] = m[a] / growth.given_m;
  }
}

}  // namespace seamark::om
