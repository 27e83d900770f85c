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
  for (int sex = 0; sex < world.model.sexes; ++sex)
    lives_[sex].share = world.space.sex_share.at(sex);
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
      for (int a = 0; a <= oldest_; ++a) life.pattern[a] += mix_of(*world_, f) * dead[a];
    }
    weigh_catch(life, harvest, model.group(sex, 0));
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
    const double time = world_->biology.spawn_time();
    if (time == 0.0) continue;
    life.m_to_spawning = life.m_before;
    life.pattern_to_spawning = life.pattern_before;
    for (int a = 0; a <= oldest_; ++a) {
      life.m_to_spawning[a] += time * life.growth->m_shape[a];
      life.pattern_to_spawning[a] += time * life.pattern[a];
    }
  }
}

void PooledEquilibrium::weigh_catch(Life& life, const Harvest& harvest, int group) const {
  const AtAge& first = harvest.gear_of(0, group).weight;
  life.catch_weight = first;
  for (int f = 1; f < world_->shape.fleets; ++f) {
    const Gear& gear = harvest.gear_of(f, group);
    for (int a = 0; a <= oldest_; ++a) {
      if (!(life.pattern[a] > 0.0)) continue;
      life.catch_weight[a] +=
          (gear.weight[a] - first[a]) * mix_of(*world_, f) * gear.dead[a] / life.pattern[a];
    }
  }
}

Cohort PooledEquilibrium::cohort(const Life& life, double f) {
  return {life.growth->m_shape.data(),
          life.pattern.data(),
          life.m_before.data(),
          life.pattern_before.data(),
          life.catch_weight.data(),
          life.growth->eggs.data(),
          life.m,
          f};
}

/// The kernel counts the oldest age's spawning once. With s = exp(-Z) at that age, a plus group
/// spawns s / (1 - s) times more.
CohortSums PooledEquilibrium::spawning(Life& life, const Cohort& ages) const {
  CohortSums total =
      world_->kernel.survive(ages, life.survival.data(), static_cast<int>(life.pattern.size()));
  if (!plus_group_) return total;
  const double v = life.pattern[oldest_];
  const double s = std::exp(-(life.m * life.growth->m_shape[oldest_] + ages.f * v));
  const double years_held = 1.0 / (1.0 - s);
  const double more = life.survival[oldest_] * life.growth->eggs[oldest_] * s * years_held;
  total.eggs += more;
  total.eggs_slope -= more * (ages.pattern_before[oldest_] + v * years_held);
  return total;
}

CohortSums PooledEquilibrium::later_spawning(Life& life, double f) const {
  Cohort spawners = cohort(life, f);
  spawners.m_before = life.m_to_spawning.data();
  spawners.pattern_before = life.pattern_to_spawning.data();
  const CohortSums total = spawning(life, spawners);
  world_->kernel.survive(cohort(life, f), life.survival.data(),
                         static_cast<int>(life.pattern.size()));
  return total;
}

/// Leaves the survival to the start of each age in `life`. The kernel counts all the oldest age's
/// deaths, but without a plus group the share exp(-Z) of it escapes the catch.
[[gnu::flatten]] CohortSums PooledEquilibrium::sums(Life& life, double f, bool with_yield) const {
  const Kernels& kernel = world_->kernel;
  const int count = static_cast<int>(life.pattern.size());
  const Cohort ages = cohort(life, f);
  CohortSums total = life.m_to_spawning.empty() ? spawning(life, ages) : later_spawning(life, f);
  if (with_yield) kernel.add_yield(ages, life.survival.data(), total, count);
  if (with_yield && !plus_group_) {
    const double v = life.pattern[oldest_];
    const double z = life.m * life.growth->m_shape[oldest_] + f * v;
    const double escaped_per_f =
        life.survival[oldest_] * life.catch_weight[oldest_] * std::exp(-z) * v / z;
    total.yield -= f * escaped_per_f;
    total.yield_slope -= escaped_per_f * (1.0 - f * (v / z + life.pattern_before[oldest_] + v));
  }
  return total;
}

CohortSums PooledEquilibrium::per_recruit(double f) {
  const CohortSums female = sums(lives_.front(), f, true);
  if (lives_.size() == 1) return female;
  const CohortSums male = sums(lives_.back(), f, true);
  const double females = lives_.front().share;
  const double males = lives_.back().share;
  return {females * female.eggs, females * female.eggs_slope,
          females * female.yield + males * male.yield,
          females * female.yield_slope + males * male.yield_slope};
}

double PooledEquilibrium::eggs_per_recruit(double f) {
  return sums(lives_.front(), f, false).eggs * lives_.front().share;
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
        return life.survival[a] * weight[a] * life.share / leaving;
      };
      total += biomass(life.growth->weight);
      vulnerable += biomass(life.catch_weight) * life.pattern[a] * max_dead_;
    }
  }
  return {recruits * total, recruits * vulnerable, f};
}

Msy PooledEquilibrium::msy() {
  return search_.find([&](double f) { return per_recruit(f); }, lives_.front().m);
}

}  // namespace seamark::om
