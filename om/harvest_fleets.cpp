// Deaths where there are several fleets, or pulses.
#include <algorithm>

#include "om/harvest.hpp"

namespace seamark::om {

double Harvest::sum_rates(int group, std::optional<bool> pulse, double* sum) const {
  rows_.resize(shape_.fleets);
  factors_.resize(shape_.fleets);
  int fishing = 0;
  for (int f = 0; f < shape_.fleets; ++f) {
    const double its_rate = rate(f, shape_.area_of(group));
    if (its_rate == 0.0 || (pulse && gear_of(f, group).recipe.pulse != *pulse)) continue;
    rows_[fishing] = gear_of(f, group).dead.data();
    factors_[fishing++] = its_rate;
  }
  return kernel_->combine_rows(rows_.data(), factors_.data(), fishing, sum, count_);
}

/// Most fleets of a model with many keep to one area, so those that are idle cost next to nothing.
void Harvest::share_deaths(int group, bool pulse, double scale, const double* per_rate) {
  for (int f = 0; f < shape_.fleets; ++f) {
    const int cell = f * shape_.groups + group;
    const double its_rate = scale * rate(f, shape_.area_of(group));
    if (its_rate == 0.0 && has_deaths_[cell] == 0) continue;
    const Gear& used = gear_of(f, group);
    if (used.recipe.pulse != pulse) continue;
    has_deaths_[cell] = its_rate == 0.0 ? 0 : 1;
    caught_[cell] = kernel_->share_out({its_rate, used.dead.data(), per_rate, used.weight.data(),
                                        used.landed_weight.data(), deaths_[cell]},
                                       count_);
  }
}

void Harvest::apply_mixed(Population& population, int group, int area) {
  const Kernels& kernel = *kernel_;
  double* survivors = population.survivors[group];
  double* killed = scratch_[0];
  highest_pattern_[group] = sum_rates(group, false, pattern_[group]);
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
  kernel.divide(killed, pattern_[group], count_);
  share_deaths(group, false, 1.0, killed);
}

double Harvest::highest_pattern(int area) const {
  double highest = 0.0;
  for (int g = area; g < shape_.groups; g += shape_.areas)
    highest = std::max(highest, highest_pattern_[g]);
  return highest;
}

double Harvest::peak_with_pulses(int area, double continuous_scale) const {
  const double scale = pulse_scale(area);
  if (all_pulses_) return -std::log1p(-scale * joint_peak(shape_, area));
  double highest = 0.0;
  for (int g = area; g < shape_.groups; g += shape_.areas) {
    double* taken = scratch_[2];
    highest = std::max(highest, -std::log1p(-scale * sum_rates(g, true, taken)));
    for (int a = 0; a < count_; ++a) {
      if (pattern_[g][a] > 0.0)
        highest =
            std::max(highest, continuous_scale * pattern_[g][a] - std::log1p(-scale * taken[a]));
    }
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
#pragma omp simd
    for (int a = 0; a < count_; ++a) met[a] = numbers[a] * half[a];
    sum += kernel_->dot(met, gear_of(fleet, g).vulnerable_weight.data(), count_);
  }
  return sum;
}

void Harvest::apply_pulses_alone(Population& population, int group, int area) {
  const double* half = half_survival(population.year, group);
  const double* numbers = population.numbers[group];
  double* survivors = population.survivors[group];
#pragma omp simd
  for (int a = 0; a < count_; ++a) survivors[a] = numbers[a] * half[a];
  take_pulses(group, area, survivors);
#pragma omp simd
  for (int a = 0; a < count_; ++a) survivors[a] *= half[a];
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
  share_deaths(group, true, pulse_scale(area), numbers);
  const double* escape = pulse_escape(group);
#pragma omp simd
  for (int a = 0; a < count_; ++a) numbers[a] *= escape[a];
}

}  // namespace seamark::om
