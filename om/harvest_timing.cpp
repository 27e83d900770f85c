// Who is still alive part of the way through a year: for surveys, and for spawning.
#include <algorithm>
#include <cmath>

#include "om/harvest.hpp"

namespace seamark::om {

void Harvest::total_mortality(int year, int group, double* z) const {
  std::fill_n(z, count_, 0.0);
  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    const double its_rate = used.recipe.pulse ? 0.0 : rate(f, shape_.area_of(group));
    for (int a = 0; a < count_ && its_rate > 0.0; ++a) z[a] += its_rate * used.dead[a];
  }
  const Vitals& vitals = world_->biology.vitals(year)[group];
  for (int a = 0; a < count_; ++a) z[a] = vitals.m * vitals.m_shape[a] + std::min(z[a], max_f_);
}

double Harvest::pulse_escape(int group, int age) const {
  const int area = shape_.area_of(group);
  double taken = 0.0;
  for (int f = 0; f < shape_.fleets; ++f) {
    if (gear_of(f, group).recipe.pulse) taken += rate(f, area) * gear_of(f, group).dead[age];
  }
  return 1.0 - pulse_scale(area) * taken;
}

/// exp(-Z t), times the share that escapes the pulses if t is above a half.
const double* Harvest::survival_to(double time, int year, int group) const {
  double* alive = scratch_[0];
  total_mortality(year, group, alive);
  for (int a = 0; a < count_; ++a) alive[a] *= -time;
  kernel_->exp(alive, count_);
  for (int a = 0; a < count_ && shape_.pulses && time > 0.5; ++a)
    alive[a] *= pulse_escape(group, a);
  return alive;
}

/// With s = exp(-Z / 2) and u the share that escapes the pulses: (1 - s) (1 + s u) / Z.
const double* Harvest::mean_survival(int year, int group) const {
  double* alive = scratch_[0];
  total_mortality(year, group, alive);
  for (int a = 0; a < count_; ++a) {
    const double lost = -std::expm1(-0.5 * alive[a]);
    alive[a] =
        lost * (1.0 + (1.0 - lost) * (shape_.pulses ? pulse_escape(group, a) : 1.0)) / alive[a];
  }
  return alive;
}

double Harvest::spawners(const double* numbers, int year, int group) const {
  const Growth& growth = world_->biology.growth(year, group);
  if (!growth.life.spawns) return 0.0;
  const double time = world_->biology.spawn_time();
  if (time == 0.0) return kernel_->dot(numbers, growth.eggs.data(), count_);
  const double* alive = survival_to(time, year, group);
  double sum = 0.0;
  for (int a = 0; a < count_; ++a) sum += numbers[a] * alive[a] * growth.eggs[a];
  return sum;
}

}  // namespace seamark::om
