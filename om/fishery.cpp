#include "om/fishery.hpp"

#include <algorithm>
#include <cmath>

#include "core/solvers.hpp"
#include "om/catch_solver.hpp"

namespace seamark::om {

Fishery::Fishery(const World& world)
    : world_(&world),
      shape_(world.shape),
      spawns_later_(world.biology.spawn_time() > 0.0),
      harvest_(world),
      orders_(shape_.fleets),
      vulnerable_(shape_.fleets * shape_.areas),
      spread_(shape_.fleets * shape_.areas),
      scratch_(shape_.areas) {
  quotas_.reserve(spread_.size());
  for (const double size : world.space.size) per_size_.push_back(1.0 / size);
}

void Fishery::reset(int year) {
  with_shape(shape_, [&](const Shape& shape) {
    for (int f = 0; f < shape.fleets; ++f) {
      const FleetWorld& fleet = world_->fleets[f];
      orders_[f] = {.open = &fleet.open[year * shape.areas]};
      if (!fleet.last_pull.empty() && year >= world_->model.nyears)
        orders_[f].pull = fleet.last_pull.data();
      const Gear* const* gear = fleet.gear.row(year);
      for (int g = 0; g < shape.groups; ++g) harvest_.gear(f, g) = gear[g];
    }
  });
}

void Fishery::order_historical_catch(int fleet, int year) {
  const FleetWorld& its = world_->fleets[fleet];
  orders_[fleet].level = kNoLimit;
  orders_[fleet].target = its.catches[year];
  if (!its.catch_split.empty()) orders_[fleet].split = &its.catch_split[year * shape_.areas];
}

void Fishery::order_tac(int fleet, double tac, TacBasis basis) {
  const FleetWorld& its = world_->fleets[fleet];
  orders_[fleet].level = kNoLimit;
  orders_[fleet].target = tac * its.tac_share;
  orders_[fleet].basis = basis;
  if (!its.tac_split.empty()) orders_[fleet].split = its.tac_split.data();
}

/// pull(r) = (sum over ages from 1 of N W dead)^Spat_targ
void Fishery::spread_effort(const Shape& shape, const Population& population) {
  const Kernels& kernel = world_->kernel;
  const int count = population.numbers.count();
  shortfall_ = false;
  for (int f = 0; f < shape.fleets; ++f) {
    const std::span<double> pull(&spread_[f * shape.areas], shape.areas);
    double most = 0.0;
    for (int r = 0; r < shape.areas; ++r) {
      double all_ages = 0.0;
      double recruits = 0.0;
      for (int g = r; g < shape.groups; g += shape.areas) {
        const double* weight = harvest_.gear_of(f, g).vulnerable_weight.data();
        all_ages += kernel.dot(population.numbers[g], weight, count);
        recruits += population.numbers[g][0] * weight[0];
      }
      vulnerable_[f * shape.areas + r] = all_ages;
      pull[r] = std::max(0.0, all_ages - recruits);
      most = std::max(most, pull[r]);
    }
    const double targeting = world_->fleets[f].targeting;
    if (orders_[f].pull != nullptr) {
      std::copy_n(orders_[f].pull, shape.areas, pull.begin());
    } else if (most == 0.0) {  // Only recruits are vulnerable, if anything is.
      std::copy_n(&vulnerable_[f * shape.areas], shape.areas, pull.begin());
    } else if (targeting != 1.0) {
      for (double& each : pull) each = each > 0.0 ? std::pow(each / most, targeting) : 0.0;
    }
    share_effort(pull, orders_[f].open, orders_[f].reallocate);
    for (int r = 0; r < shape.areas; ++r) pull[r] *= per_size_[r];
  }
}

void Fishery::set_level(const Shape& shape, int fleet, double level) {
  for (int r = 0; r < shape.areas; ++r)
    harvest_.rate(fleet, r) = level * spread_[fleet * shape.areas + r];
}

void Fishery::scale_rates(const Shape& shape, double factor) {
  for (int f = 0; f < shape.fleets; ++f) {
    for (int r = 0; r < shape.areas; ++r) harvest_.rate(f, r) *= factor;
  }
}

double Fishery::level(int fleet) const {
  return with_shape(shape_, [&](const Shape& shape) {
    double sum = 0.0;
    for (int r = 0; r < shape.areas; ++r) sum += world_->space.size[r] * harvest_.rate(fleet, r);
    return sum;
  });
}

double Fishery::vulnerable() const {
  return with_shape(shape_, [&](const Shape& shape) {
    double sum = 0.0;
    for (int f = 0; f < shape.fleets; ++f) {
      for (int r = 0; r < shape.areas; ++r) sum += world_->fleets[f].mix * vulnerable(f, r);
    }
    return sum;
  });
}

double Fishery::max_dead(const Shape& shape, int fleet, int area) const {
  if (area >= 0) return harvest_.max_dead(shape, fleet, area);
  double most = 0.0;
  for (int r = 0; r < shape.areas; ++r) most = std::max(most, harvest_.max_dead(shape, fleet, r));
  return most;
}

/// The year's fishing thins the spawners, they give its recruits, and a quota may be partly taken
/// from those. Each round fishes again with the recruits of the one before, until they stay. The
/// first round's are too many, and fewer recruits mean more F, so they fall steadily.
void Fishery::settle_recruits(Population& population, FunctionRef<void()> fish_once) {
  constexpr int kMostRounds = 2000;
  constexpr double kSettled = 1e-8;
  for (int round = 0; round < kMostRounds; ++round) {
    fish_once();
    for (int g = 0; g < shape_.groups; ++g)
      population.by_group[g].ssb = harvest_.spawners(population.numbers[g], population.year, g);
    if (population.recruit_again() <= kSettled) return;
  }
  throw InputError(world_->model.parameters[Key::spawn_time_frac].place,
                   "simulation " + std::to_string(world_->draws.sim() + 1) + ": in " +
                       std::to_string(world_->model.calendar_year(population.year)) +
                       " the catch rests so much on fish of age 0 that no number of recruits "
                       "agrees with the spawners that it leaves");
}

void Fishery::fish(Population& population, Detail detail) {
  with_spawning(population, [&] { carry_out_orders(population, detail); });
}

void Fishery::fish_at_f(Population& population, double f, Detail detail) {
  with_spawning(population, [&] { impose_f(population, f, detail); });
}

void Fishery::carry_out_orders(Population& population, Detail detail) {
  with_shape(shape_, [&](const Shape& shape) {
    spread_effort(shape, population);
    bool any_target = false;
    for (int f = 0; f < shape.fleets; ++f) {
      const bool has_target = orders_[f].target != kNoLimit;
      set_level(shape, f, has_target ? 0.0 : orders_[f].level);
      any_target = any_target || (has_target && orders_[f].target > 0.0);
    }
    if (!any_target) {
      harvest_.apply(shape, population, detail);
    } else if (shape.simple && orders_.front().split == nullptr) {
      take_one_target(shape, population);
    } else {
      take_quotas(population);
    }
  });
}

void Fishery::take_one_target(const Shape& shape, Population& population) {
  const Order& only = orders_.front();
  double exposed = 0.0;
  for (int r = 0; r < shape.areas; ++r) exposed += spread_[r] * vulnerable_[r];
  if (!(exposed > 0.0) || only.level == 0.0) {
    shortfall_ = only.level > 0.0;
    harvest_.apply(shape, population);
    return;
  }
  int trials = 0;
  const auto catch_at = [&](double level) {
    set_level(shape, 0, level);
    if (trials++ == 0) {
      harvest_.apply(shape, population, Detail::slopes);
    } else {
      harvest_.apply_again(shape, population, Detail::slopes);
    }
    const Caught& total = harvest_.total();
    return only.basis == TacBasis::landings ? CatchAndSlope{total.landings, total.landings_slope}
                                            : CatchAndSlope{total.removals, total.removals_slope};
  };
  const double ceiling = world_->model.max_f / max_dead(shape, 0, -1);
  const double start = only.target / (yield_ * exposed - bend_ * only.target);
  const SolvedRate solved = solve_rate(catch_at, only.target, start, std::min(ceiling, only.level));
  shortfall_ = !solved.reached && only.level >= ceiling;
  if (solved.caught.slope > 0.0 && solved.rate > 0.0) {
    if (solved.rate > 1e-6)
      bend_ = (solved.caught.weight / solved.caught.slope - 1.0) / solved.rate;
    yield_ = solved.caught.weight * (1.0 + bend_ * solved.rate) / (solved.rate * exposed);
  }
}

void Fishery::impose_f(Population& population, double f, Detail detail) {
  with_shape(shape_, [&](const Shape& shape) {
    spread_effort(shape, population);
    for (int fleet = 0; fleet < shape.fleets; ++fleet)
      set_level(shape, fleet, world_->fleets[fleet].mix);
    const double peak = harvest_.mean_peak(shape);  // Of these rates, taken as continuous.
    scale_rates(shape, peak > 0.0 ? harvest_.peak_for(f) / peak : 0.0);
    harvest_.apply(shape, population, detail);
  });
}

bool Fishery::fish_at_reported_f(Population& population, double f) {
  fish_at_f(population, f);
  const double unscaled = harvest_.reported_f(population);
  if (std::abs(unscaled - f) <= 1e-12 * f) return true;
  shortfall_ = true;
  if ((f > world_->model.max_f && !harvest_.all_pulses()) || unscaled == 0.0) return false;
  double applied = 0.0;
  const auto deficit = [&](double log_scale) {
    if (log_scale == 0.0 && applied == 0.0) return std::log(f / unscaled);
    scale_rates(shape_, std::exp(log_scale - applied));
    applied = log_scale;
    with_spawning(population, [&] { harvest_.apply(shape_, population); });
    return std::log(f / harvest_.reported_f(population));
  };
  shortfall_ = !find_falling_root(deficit, {-5.0, 5.0, 0.0, -1.0, 1e-8}).found;
  return !shortfall_;
}

bool Fishery::fish_at_reported_f(Population& population, double f, std::span<const int> fleets) {
  if (fleets.empty() || std::ssize(fleets) == shape_.fleets)
    return fish_at_reported_f(population, f);
  const auto deficit = [&](double multiple) {
    for (const int fleet : fleets) {
      orders_[fleet].level = multiple * f * world_->fleets[fleet].mix;
      orders_[fleet].target = kNoLimit;
    }
    fish(population);
    return 1.0 - harvest_.reported_f(population) / std::max(f, 1e-100);
  };
  const bool reached = find_falling_root(deficit, {0.0, 1e4, 1.0, -0.5, 1e-8}).found;
  shortfall_ = shortfall_ || !reached;
  return reached;
}

}  // namespace seamark::om
