// Deaths where there are several fleets, or pulses.
#include <algorithm>

#include "om/harvest.hpp"

namespace seamark::om {

void Harvest::apply_mixed(Population& population, int group, int area) {
  const Kernels& kernel = *kernel_;
  double* pattern = pattern_[group];
  double* survivors = population.survivors[group];
  double* killed = scratch_[0];
  std::fill_n(pattern, count_, 0.0);
  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    for (int a = 0; a < count_ && !used.recipe.pulse; ++a)
      pattern[a] += rate(f, area) * used.dead[a];
  }
  Exposure exposed = exposure(shape_, population, group);
  Caught unused{};
  if (shape_.pulses) {  // Half a year, the pulses, and the other half.
    exposed.vitals.m *= 0.5;
    exposed.rate *= 0.5;
    exposed.cap *= 0.5;
    exposed.deaths = scratch_[1];
    kernel.baranov(Detail::catches)(&exposed, 1, &unused, count_);
    take_pulses(group, area, survivors);
    exposed.numbers = survivors;
  }
  exposed.deaths = killed;
  kernel.baranov(Detail::catches)(&exposed, 1, &unused, count_);
  for (int a = 0; a < count_ && shape_.pulses; ++a) killed[a] += scratch_[1][a];

  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    double* own = deaths_[f * shape_.groups + group];
    for (int a = 0; a < count_ && !used.recipe.pulse; ++a) {
      own[a] = pattern[a] > 0.0 ? killed[a] * (rate(f, area) * used.dead[a] / pattern[a]) : 0.0;
    }
  }
  weigh_catches(group);
}

double Harvest::highest_pattern(int area) const {
  double highest = 0.0;
  for (int g = area; g < shape_.groups; g += shape_.areas)
    highest = std::max(highest, *std::max_element(pattern_[g], pattern_[g] + count_));
  return highest;
}

double Harvest::peak_with_pulses(int area, double continuous_scale) const {
  const double scale = pulse_scale(area);
  if (all_pulses_) return -std::log1p(-scale * joint_peak(shape_, area));
  double highest = 0.0;
  for (int g = area; g < shape_.groups; g += shape_.areas) {
    double least_survival = 1.0;
    for (int a = 0; a < count_; ++a) {
      double taken = 0.0;
      for (int f = 0; f < shape_.fleets; ++f) {
        if (gear_of(f, g).recipe.pulse) taken += scale * rate(f, area) * gear_of(f, g).dead[a];
      }
      if (pattern_[g][a] > 0.0) {
        highest = std::max(highest, continuous_scale * pattern_[g][a] - std::log1p(-taken));
      }
      least_survival = std::min(least_survival, 1.0 - taken);
    }
    highest = std::max(highest, -std::log(least_survival));
  }
  return highest;
}

const double* Harvest::half_survival(int year, int group) const {
  const std::pair wanted{world_->biology.m(year, group), &world_->biology.growth(year, group)};
  double* survival = half_survival_[group];
  if (std::exchange(half_survival_for_[group], wanted) != wanted) {
    for (int a = 0; a < count_; ++a) survival[a] = -0.5 * wanted.first * wanted.second->m_shape[a];
    kernel_->exp(survival, count_);
  }
  return survival;
}

double Harvest::mid_year_vulnerable_in(const Population& population, int fleet, int area) const {
  double sum = 0.0;
  double* met = scratch_[0];
  for (int g = area; g < shape_.groups; g += shape_.areas) {
    const double* half = half_survival(population.year, g);
    const double* numbers = population.numbers[g];
    for (int a = 0; a < count_; ++a) met[a] = numbers[a] * half[a];
    sum += kernel_->dot(met, gear_of(fleet, g).vulnerable_weight.data(), count_);
  }
  return sum;
}

void Harvest::apply_pulses_alone(Population& population, int group, int area) {
  const double* half = half_survival(population.year, group);
  const double* numbers = population.numbers[group];
  double* survivors = population.survivors[group];
  for (int a = 0; a < count_; ++a) survivors[a] = numbers[a] * half[a];
  take_pulses(group, area, survivors);
  for (int a = 0; a < count_; ++a) survivors[a] *= half[a];
  weigh_catches(group);
}

void Harvest::weigh_catches(int group) {
  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    caught_[f * shape_.groups + group] = {
        .removals = kernel_->dot(deaths(f, group), used.weight.data(), count_),
        .landings = kernel_->dot(deaths(f, group), used.landed_weight.data(), count_)};
  }
}

/// Summed as differences from one of them, so that equal weights give that weight exactly.
void Harvest::mean_catch_weight(int group, double* mean) const {
  const double* first = nullptr;
  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    if (used.recipe.pulse) continue;
    if (first == nullptr) std::copy_n(first = used.weight.data(), count_, mean);
    for (int a = 0; a < count_; ++a) {
      const double its = rate(f, shape_.area_of(group)) * used.dead[a];
      if (its > 0.0) mean[a] += (used.weight[a] - first[a]) * its / pattern_[group][a];
    }
  }
}

void Harvest::take_pulses(int group, int area, double* numbers) {
  const double scale = pulse_scale(area);
  for (int f = 0; f < shape_.fleets; ++f) {
    const Gear& used = gear_of(f, group);
    if (!used.recipe.pulse) continue;
    const double share = scale * rate(f, area);
    double* own = deaths_[f * shape_.groups + group];
    for (int a = 0; a < count_; ++a) own[a] = share * used.dead[a] * numbers[a];
  }
  for (int f = 0; f < shape_.fleets; ++f) {
    if (!gear_of(f, group).recipe.pulse) continue;
    const double* own = deaths(f, group);
    for (int a = 0; a < count_; ++a) numbers[a] -= own[a];
  }
}

}  // namespace seamark::om
