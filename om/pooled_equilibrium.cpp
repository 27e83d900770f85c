#include "om/pooled_equilibrium.hpp"

#include <algorithm>
#include <cmath>

#include "core/solvers.hpp"

namespace seamark::om {

PooledEquilibrium::PooledEquilibrium(const World& world)
    : Equilibrium(world),
      world_(&world),
      oldest_(world.model.ages - 1),
      plus_group_(world.model.has_plus_group()) {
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
      solved_ = solved_ && m == lives_[sex].m;
      lives_[sex].m = m;
    }
    if (has_new_gear(shape, harvest)) rebuild(harvest);
  });
}

void PooledEquilibrium::rebuild(const Harvest& harvest) {
  const Model& model = world_->model;
  solved_ = false;
  one_peak_ = false;
  f_by_m_.clear();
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
          life.growth->weight.data(),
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
    const double escaped_per_f = last * life.growth->weight[oldest_] * s * v / z;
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

std::pair<double, double> PooledEquilibrium::biomass_at_msy() {
  const double f = latest_.f;
  const double recruits = latest_.ssb > 0.0 ? latest_.ssb / eggs_per_recruit(f) : 0.0;
  double total = 0.0;
  double vulnerable = 0.0;
  for (Life& life : lives_) {
    static_cast<void>(sums(life, f, false));
    for (int a = 0; a <= oldest_; ++a) {
      double biomass =
          life.survival[a] * life.growth->weight[a] / static_cast<double>(lives_.size());
      if (a == oldest_ && plus_group_) {
        biomass /= -std::expm1(-life.m * life.growth->m_shape[a] - f * life.pattern[a]);
      }
      total += biomass;
      vulnerable += biomass * life.pattern[a] * max_dead_;
    }
  }
  return {recruits * total, recruits * vulnerable};
}

/// d yield / d ln F, per R0 x yield per recruit: positive below a peak, and negative above it and
/// wherever the stock collapses.
double PooledEquilibrium::marginal_yield(double log_f) {
  const double f = std::exp(log_f);
  const CohortSums each = per_recruit(f);
  const auto [recruits, slope] = world_->stock_recruit.balance(each.eggs);
  const double living = std::max(recruits, 0.0);
  latest_ = {f, living * each.yield, living * each.eggs};
  if (!(each.yield > 0.0)) return 1.0;  // The gear kills nothing.
  const double through_recruits = each.eggs > 0.0 ? slope * f * each.eggs_slope / each.eggs : 0.0;
  const double r0 = world_->stock_recruit.r0;
  if (recruits <= 0.0) return -std::log1p((std::abs(through_recruits) - recruits) / r0);
  return (recruits * f * each.yield_slope / each.yield + through_recruits) / r0;
}

/// With one gear, FMSY is a smooth function of M. Each answer that the curve through earlier ones
/// failed to foretell is added to it, so that after a few years the first F tried is the answer.
void PooledEquilibrium::climb() {
  const double m = lives_.front().m;
  const double foretold = f_by_m_.at(m);
  const bool likely = foretold > 0.5 * latest_.f && foretold < 2.0 * latest_.f;
  int trials = 0;
  double left = 0.0;
  const auto marginal = [&](double log_f) {
    ++trials;
    return left = marginal_yield(log_f);
  };
  const Root root = find_falling_root(
      marginal,
      {std::log(kLeastF), std::log(kMostF), std::log(likely ? foretold : latest_.f), slope_, 1e-7});
  if (root.found) slope_ = root.slope;
  if (root.found && trials > 1) f_by_m_.add(m, latest_.f * (1.0 - left / slope_));
  if (root.x == std::log(kMostF)) latest_.f = kMostF;
}

/// Yield can have several peaks, as when young fish are weakly selected. This climbs each one that
/// a coarse grid shows, and keeps the highest.
void PooledEquilibrium::survey() {
  Msy best{.yield = -1.0};
  int peaks = 0;
  bool rising = true;
  double below = kLeastF;
  for (const double f : {0.03, 0.1, 0.2, 0.4, 0.8, 1.5, kMostF}) {
    const bool was_rising = std::exchange(rising, marginal_yield(std::log(f)) > 0.0);
    const bool collapsed = latest_.ssb == 0.0;
    if ((was_rising && !rising) || (rising && f == kMostF)) {
      if (!rising) {
        const auto marginal = [&](double log_f) { return marginal_yield(log_f); };
        const double middle = std::log(0.5 * (below + f));
        slope_ =
            find_falling_root(marginal, {std::log(below), std::log(f), middle, slope_, 1e-7}).slope;
      } else {
        latest_.f = kMostF;
      }
      ++peaks;
      if (latest_.yield > best.yield) best = latest_;
    }
    if (collapsed && !rising) break;
    below = f;
  }
  latest_ = best;
  one_peak_ = peaks == 1;
}

Msy PooledEquilibrium::msy() {
  if (solved_) return latest_;
  if (one_peak_) {
    climb();
  } else {
    survey();
  }
  solved_ = true;
  return latest_;
}

}  // namespace seamark::om
