// Who is still alive part of the way through a year: for surveys, and for spawning.
#include <algorithm>
#include <cmath>

#include "om/harvest.hpp"

namespace seamark::om {

void Harvest::total_mortality(int year, int group, double* z) const {
  sum_rates(group, false, z);
  const Vitals& vitals = world_->biology.vitals(year)[group];
#pragma omp simd
  for (int a = 0; a < count_; ++a) z[a] = vitals.m * vitals.m_shape[a] + std::min(z[a], max_f_);
}

const double* Harvest::pulse_escape(int group) const {
  double* escape = scratch_[2];
  sum_rates(group, true, escape);
  const double scale = pulse_scale(shape_.area_of(group));
#pragma omp simd
  for (int a = 0; a < count_; ++a) escape[a] = 1.0 - scale * escape[a];
  return escape;
}

/// exp(-Z t), times the share that escapes the pulses if t is above a half.
const double* Harvest::survival_to(double time, int year, int group) const {
  double* alive = scratch_[0];
  total_mortality(year, group, alive);
  for (int a = 0; a < count_; ++a) alive[a] *= -time;
  kernel_->exp(alive, count_);
  if (!shape_.pulses || time <= 0.5) return alive;
  const double* escape = pulse_escape(group);
  for (int a = 0; a < count_; ++a) alive[a] *= escape[a];
  return alive;
}

/// With s = exp(-Z / 2) and u the share that escapes the pulses: (1 - s) (1 + s u) / Z.
const double* Harvest::mean_survival(int year, int group) const {
  double* alive = scratch_[0];
  total_mortality(year, group, alive);
  const double* escape = pulse_escape(group);
  for (int a = 0; a < count_; ++a) {
    const double lost = -std::expm1(-0.5 * alive[a]);
    alive[a] = lost * (1.0 + (1.0 - lost) * escape[a]) / alive[a];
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
