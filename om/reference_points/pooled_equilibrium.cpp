#include "om/reference_points/pooled_equilibrium.hpp"

#include <algorithm>
#include <cmath>

namespace seamark::om {

PooledEquilibrium::PooledEquilibrium(const World& world)
    : Equilibrium(world),
      world_(&world),
      oldest_(world.model.ages - 1),
      plus_group_(world.model.has_plus_group()),
      search_(world.stock_recruit, false) {
  const int count = padded(world.model.ages);
  const AtAge zeros(count);
  lives_.assign(world.model.sexes, {.pattern = zeros,
                                    .m_before = AtAge(count, 1e100),
                                    .pattern_before = zeros,
                                    .survival = AtAge(count + 1)});
}

void PooledEquilibrium::set_year(int year, const Harvest& harvest) {
  with_shape(world_->shape, [&](const Shape& shape) {
    for (int sex = 0; sex < shape.sexes; ++sex) {
      const double m = world_->biology.m(year, sex * shape.areas);
      if (m != lives_[sex].m) search_.note_new_m();
      lives_[sex].m = m;
    }
    if (has_new_gear(shape, harvest)) rebuild(harvest);
  });
}

void PooledEquilibrium::rebuild(const Harvest& harvest) {
  const Model& model = world_->model;
  search_.note_new_gear();
  double most = 0.0;
  for (int sex = 0; sex < model.sexes; ++sex) {
    Life& life = lives_[sex];
    life.growth = harvest.gear_of(0, model.group(sex, 0)).recipe.growth;
    std::fill(life.pattern.begin(), life.pattern.end(), 0.0);
    for (int f = 0; f < model.fleet_count(); ++f) {
      const AtAge& dead = harvest.gear_of(f, model.group(sex, 0)).dead;
      for (int a = 0; a <= oldest_; ++a) life.pattern[a] += world_->fleets[f].mix * dead[a];
    }
    most = std::max(most, *std::max_element(life.pattern.begin(), life.pattern.end()));
  }
  max_dead_ = most;
  for (Life& life : lives_) {
    double m_sum = 0.0;
    double pattern_sum = 0.0;
    for (int a = 0; a <= oldest_; ++a) {
      if (most > 0.0) life.pattern[a] /= most;
      life.m_before[a] = m_sum;
      life.pattern_before[a] = pattern_sum;
      m_sum += life.growth->m_shape[a];
      pattern_sum += life.pattern[a];
    }
  }
}

Cohort PooledEquilibrium::cohort(const Life& life, double f) {
  return {life.growth->m_shape.data(),
          life.pattern.data(),
          life.m_before.data(),
          life.pattern_before.data(),
          life.growth->catch_weight().data(),
          life.growth->eggs.data(),
          life.m,
          f};
}

/// The kernels count the oldest age's spawning once, and all its deaths. With s = exp(-Z) at that
/// age, a plus group spawns s / (1 - s) times more; without one, the share s escapes the catch.
CohortSums PooledEquilibrium::sums(Life& life, double f, bool with_yield) const {
  const Kernels& kernel = world_->kernel;
  const int count = static_cast<int>(life.pattern.size());
  const double v = life.pattern[oldest_];
  const double z = life.m * life.growth->m_shape[oldest_] + f * v;
  const double s = std::exp(-z);
  const Cohort ages = cohort(life, f);
  CohortSums total = kernel.survive(ages, life.survival.data(), count);
  if (with_yield) kernel.add_yield(ages, life.survival.data(), total, count);
  const double last = life.survival[oldest_];
  const double before = life.pattern_before[oldest_];
  if (plus_group_) {
    const double years_held = 1.0 / (1.0 - s);
    const double more = last * life.growth->eggs[oldest_] * s * years_held;
    total.eggs += more;
    total.eggs_slope -= more * (before + v * years_held);
  } else if (with_yield) {
    const double escaped_per_f = last * life.growth->catch_weight()[oldest_] * s * v / z;
    total.yield -= f * escaped_per_f;
    total.yield_slope -= escaped_per_f * (1.0 - f * (v / z + before + v));
  }
  return total;
}

CohortSums PooledEquilibrium::per_recruit(double f) {
  const CohortSums female = sums(lives_.front(), f, true);
  if (lives_.size() == 1) return female;
  const CohortSums male = sums(lives_.back(), f, true);
  return {0.5 * female.eggs, 0.5 * female.eggs_slope, 0.5 * (female.yield + male.yield),
          0.5 * (female.yield_slope + male.yield_slope)};
}

double PooledEquilibrium::eggs_per_recruit(double f) {
  return sums(lives_.front(), f, false).eggs / static_cast<double>(lives_.size());
}

StockAtMsy PooledEquilibrium::stock_at_msy() {
  const auto [f, yield, ssb] = search_.found();
  const double recruits = ssb > 0.0 ? ssb / eggs_per_recruit(f) : 0.0;
  double total = 0.0;
  double vulnerable = 0.0;
  for (Life& life : lives_) {
    static_cast<void>(sums(life, f, false));
    for (int a = 0; a <= oldest_; ++a) {
      const double leaving =
          a == oldest_ && plus_group_
              ? -std::expm1(-life.m * life.growth->m_shape[a] - f * life.pattern[a])
              : 1.0;
      const auto biomass = [&](const AtAge& weight) {
        return life.survival[a] * weight[a] / static_cast<double>(lives_.size()) / leaving;
      };
      total += biomass(life.growth->weight);
      vulnerable += biomass(life.growth->catch_weight()) * life.pattern[a] * max_dead_;
    }
  }
  return {recruits * total, recruits * vulnerable, f};
}

Msy PooledEquilibrium::msy() {
  return search_.find([&](double f) { return per_recruit(f); }, lives_.front().m);
}

}  // namespace seamark::om
