#include "om/reference_points/effort_map.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/solvers.hpp"
#include "om/reference_points/area_equilibrium.hpp"

namespace seamark::om {
namespace {

/// 0 up to `from`, 1 from `to`, and a straight line between.
double ramp(double x, double from, double to) {
  return std::clamp((x - from) / (to - from), 0.0, 1.0);
}

/// How far the best effort in each area replaces even effort. Where animals mix, many spreads give
/// nearly the same yield and the best is arbitrary, so it fades as movement grows to 5% a year.
double weight_of_best_spread(const World& world) {
  const auto by_area = [](const FleetWorld& fleet) { return !fleet.catch_split.empty(); };
  if (!std::all_of(world.fleets.begin(), world.fleets.end(), by_area)) return 0.0;
  return 1.0 - ramp(world.space.most_leaving, 0.0, 0.05);
}

/// The level in each area that gives the highest yield, with an F of kLeastF..kMostF in each. It
/// climbs in one area at a time, until a round gains nothing. Where the stock would collapse the
/// yield is negative, so that the climb can find its way back.
std::vector<double> best_levels(const World& world, Harvest& harvest) {
  constexpr double kSettled = 1e-12;
  constexpr int kMostRounds = 200;
  const int areas = world.model.areas;
  AreaEquilibrium equilibrium(world, {});
  equilibrium.set_year(world.model.nyears - 1, harvest);
  std::vector<double> levels(areas);
  const auto set_f = [&](int r, double log_f) {
    for (int f = 0; f < world.model.fleet_count(); ++f) harvest.rate(f, r) = world.fleets[f].mix;
    const double peak = harvest.joint_peak(world.shape, r);
    levels[r] = peak > 0.0 ? harvest.peak_for(std::exp(log_f)) / peak : 0.0;
  };
  std::vector<double> log_f(areas, std::log(equilibrium.msy().f));
  for (int r = 0; r < areas; ++r) set_f(r, log_f[r]);
  double reached = 0.0;
  for (int round = 0; round < kMostRounds; ++round) {
    const double before = reached;
    for (int r = 0; r < areas; ++r) {
      const auto yield = [&](double tried) {
        set_f(r, tried);
        const CohortSums each = equilibrium.at_levels(levels);
        return world.stock_recruit.balance(each.eggs).recruits * each.yield;
      };
      const Peak peak =
          climb_to_peak(yield, {std::log(kLeastF), std::log(kMostF), log_f[r], 0.04, kSettled});
      set_f(r, log_f[r] = peak.x);
      reached = peak.value;
    }
    if (std::abs(reached - before) <= kSettled * std::abs(reached)) break;
  }
  return levels;
}

std::vector<double> conventional_spread(const World& world, Harvest& harvest) {
  const double weight = weight_of_best_spread(world);
  if (weight == 0.0) return {};
  std::vector<double> base = best_levels(world, harvest);
  const double mean = std::inner_product(base.begin(), base.end(), world.space.size.begin(), 0.0);
  for (double& level : base) level = mean > 0.0 ? std::lerp(1.0, level / mean, weight) : 1.0;
  return base;
}

}  // namespace

EffortMap map_effort(const World& world) {
  // The gap at which the convention starts to give way, just inside 15%, and that at which it has.
  constexpr double kFaithful = 0.145;
  constexpr double kUnfaithful = 0.22;
  if (world.model.areas == 1) return {};
  if (has_own_grounds(world.model)) return {.by_fleets = 1.0};
  const int year = world.model.nyears - 1;
  Fishery fishery(world);
  fishery.reset(year);
  EffortMap map{.base = conventional_spread(world, fishery.harvest())};
  const std::unique_ptr<Equilibrium> conventional = make_equilibrium(world, map);
  conventional->set_year(year, fishery.harvest());
  const Msy msy = conventional->msy();
  if (!(msy.ssb > 0.0 && msy.yield > 0.0)) return map;

  AreaEquilibrium chosen(world, {.by_fleets = 1.0});
  chosen.set_year(year, fishery.harvest());
  const CohortSums each = chosen.at_f(msy.f);
  const double recruits = world.stock_recruit.balance(each.eggs).recruits;
  const double gap = std::max(std::abs(recruits * each.eggs / msy.ssb - 1.0),
                              std::abs(recruits * each.yield / msy.yield - 1.0));
  map.by_fleets = ramp(gap, kFaithful, kUnfaithful);
  return map;
}

}  // namespace seamark::om
