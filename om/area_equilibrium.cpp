#include "om/area_equilibrium.hpp"

#include <algorithm>
#include <cmath>

#include "core/solvers.hpp"

namespace seamark::om {

AreaEquilibrium::AreaEquilibrium(const World& world)
    : Equilibrium(world),
      world_(&world),
      harvest_(world),
      each_age_(world),
      numbers_(each_age_.numbers),
      scratch_(padded(world.model.ages)),
      unit_peak_(world.model.areas) {
  harvest_.lift_caps();
  best_log_f_.reserve(world.model.areas);
  for (int g = 0; g < world.model.groups(); ++g)
    std::fill_n(each_age_.numbers[g], world.model.ages, 1.0);
}

void AreaEquilibrium::set_year(int year, const Harvest& harvest) {
  const Model& model = world_->model;
  for (int g = 0; g < model.groups(); ++g) {
    solved_ = solved_ && world_->biology.m(year, g) == world_->biology.m(each_age_.year, g);
  }
  each_age_.year = year;
  if (!has_new_gear(world_->shape, harvest)) return;
  solved_ = false;
  for (int f = 0; f < model.fleet_count(); ++f) {
    for (int g = 0; g < model.groups(); ++g) harvest_.gear(f, g) = &harvest.gear_of(f, g);
    for (int r = 0; r < model.areas; ++r) harvest_.rate(f, r) = world_->fleets[f].mix;
  }
  for (int r = 0; r < model.areas; ++r) unit_peak_[r] = harvest_.joint_peak(world_->shape, r);
}

void AreaEquilibrium::fish_area(int area, double f) {
  const double scale = unit_peak_[area] > 0.0 ? harvest_.peak_for(f) / unit_peak_[area] : 0.0;
  for (int fleet = 0; fleet < world_->model.fleet_count(); ++fleet) {
    harvest_.rate(fleet, area) = scale * world_->fleets[fleet].mix;
  }
  harvest_.apply_in(each_age_, area);
}

CohortSums AreaEquilibrium::settle() {
  const Model& model = world_->model;
  const int count = static_cast<int>(scratch_.size());
  numbers_per_recruit(model, world_->space, each_age_.survivors, numbers_);
  CohortSums sums{};
  for (int g = 0; g < model.groups(); ++g) {
    sums.eggs +=
        kernels().dot(numbers_[g], world_->biology.growth(each_age_.year, g).eggs.data(), count);
    for (int f = 0; f < model.fleet_count(); ++f) {
      const double* deaths = harvest_.deaths(f, g);
      const AtAge& weight = harvest_.gear_of(f, g).weight;
      for (int a = 0; a < count; ++a) scratch_[a] = deaths[a] * weight[a];
      sums.yield += kernels().dot(numbers_[g], scratch_.data(), count);
    }
  }
  return sums;
}

CohortSums AreaEquilibrium::at_one_f(double f) {
  for (int r = 0; r < world_->model.areas; ++r) fish_area(r, f);
  return settle();
}

double AreaEquilibrium::eggs_per_recruit(double f) { return at_one_f(f).eggs; }

/// The slopes are second-order forward differences: (4 y(F + h) - 3 y(F) - y(F + 2 h)) / 2 h.
CohortSums AreaEquilibrium::per_recruit(double f) {
  constexpr double kStep = 1e-5;
  const CohortSums here = at_one_f(f);
  const CohortSums near = at_one_f(f + kStep);
  const CohortSums far = at_one_f(f + 2.0 * kStep);
  const auto slope = [&](double CohortSums::*y) {
    return (4.0 * near.*y - 3.0 * here.*y - far.*y) / (2.0 * kStep);
  };
  return {here.eggs, slope(&CohortSums::eggs), here.yield, slope(&CohortSums::yield)};
}

Msy AreaEquilibrium::at_best_rates() {
  for (int r = 0; r < world_->model.areas; ++r) fish_area(r, std::exp(best_log_f_[r]));
  const CohortSums each = settle();
  const double recruits = std::max(0.0, world_->stock_recruit.balance(each.eggs).recruits);
  return {std::max(harvest_.apical_f(), kLeastF), recruits * each.yield, recruits * each.eggs};
}

/// Climbs in one area's F at a time, until a round gains nothing. Where the stock would collapse
/// the yield is negative, so that the climb can find its way back.
Msy AreaEquilibrium::msy() {
  constexpr double kSettled = 1e-6;
  constexpr int kMostRounds = 50;
  if (solved_) return best_;
  const int areas = world_->model.areas;
  const auto yield = [&](const CohortSums& each) {
    return world_->stock_recruit.balance(each.eggs).recruits * each.yield;
  };
  PeakSearch search{std::log(kLeastF), std::log(kMostF),
                    std::log(world_->biology.m(each_age_.year, 0)), 0.3, kSettled};
  if (best_log_f_.empty()) {
    best_log_f_.assign(
        areas,
        climb_to_peak([&](double log_f) { return yield(at_one_f(std::exp(log_f))); }, search).x);
  }
  search.step = 0.04;
  double reached = at_best_rates().yield;
  for (int round = 0; round < kMostRounds; ++round) {
    const double before = reached;
    for (int r = 0; r < areas; ++r) {
      const auto in_area = [&](double log_f) {
        fish_area(r, std::exp(log_f));
        return yield(settle());
      };
      search.start = best_log_f_[r];
      const Peak peak = climb_to_peak(in_area, search);
      best_log_f_[r] = peak.x;
      reached = peak.value;
      fish_area(r, std::exp(peak.x));
    }
    if (reached - before <= kSettled * std::abs(reached)) break;
  }
  solved_ = true;
  return best_ = at_best_rates();
}

std::pair<double, double> AreaEquilibrium::biomass_at_msy() {
  const Model& model = world_->model;
  const int count = static_cast<int>(scratch_.size());
  const double recruits = at_best_rates().ssb > 0.0 ? best_.ssb / settle().eggs : 0.0;
  std::pair<double, double> biomass{};
  for (int g = 0; g < model.groups(); ++g) {
    const Growth& growth = world_->biology.growth(each_age_.year, g);
    biomass.first += recruits * kernels().dot(numbers_[g], growth.weight.data(), count);
    for (int f = 0; f < model.fleet_count(); ++f) {
      biomass.second +=
          recruits * world_->fleets[f].mix *
          kernels().dot(numbers_[g], harvest_.gear_of(f, g).vulnerable_weight.data(), count);
    }
  }
  return biomass;
}

}  // namespace seamark::om
