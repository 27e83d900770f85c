#include "om/reference_points/references.hpp"

#include <algorithm>
#include <cmath>

#include "core/solvers.hpp"
#include "om/fishery.hpp"

namespace seamark::om {
namespace {

/// The F at which `excess` first falls through zero.
double f_where_zero(Curve excess, double start) {
  const auto on_log_scale = [&](double log_f) { return excess(std::exp(log_f)); };
  const double most = std::log(kMostReferenceF);
  const Root root =
      find_falling_root(on_log_scale, {std::log(kLeastF), most, std::log(start), -0.7, 1e-7});
  return !root.found && root.x == most ? kNoLimit : std::exp(root.x);
}

void set_per_recruit_points(References& points, const World& world, Equilibrium& equilibrium) {
  const CohortSums unfished = equilibrium.per_recruit(0.0);
  const double m = world.biology.m(world.model.nyears - 1, 0);
  const auto at_slope = [&](double share, double start) {
    if (!(unfished.yield_slope > 0.0)) return kNoLimit;
    return f_where_zero(
        [&](double f) {
          return 5.0 * (equilibrium.per_recruit(f).yield_slope / unfished.yield_slope - share);
        },
        start);
  };
  const auto at_eggs = [&](double eggs, double start) {
    if (eggs <= 0.0) return kNoLimit;
    return f_where_zero(
        [&](double f) {
          return std::log(std::max(equilibrium.eggs_per_recruit(f), 1e-100) / eggs);
        },
        start);
  };
  points.f01 = at_slope(0.1, m);
  points.fmax = at_slope(0.0, std::min(points.f01, kMostReferenceF));
  double start = m;
  for (std::size_t i = kSprPercents.size(); i-- > 0;) {
    points.f_spr[i] = at_eggs(unfished.eggs * kSprPercents[i] / 100.0, start);
    start = std::min(1.4 * points.f_spr[i], kMostReferenceF);
  }
  points.fcrash = at_eggs(world.stock_recruit.least_eggs_per_recruit(), start);
}

/// Today's reference points, which procedures are told, must not foresee a regime. This is the
/// first projected year with a shift in M or growth, or else the number of years.
int first_shifted_year(const Model& model) {
  for (const Regime& regime : model.regimes) {
    if (regime.series != Series::Perr_y && regime.from > model.current_year)
      return std::min(model.years(), regime.from - model.calendar_year(0));
  }
  return model.years();
}

/// The first year of the headline reference points, and the one after their last.
std::pair<int, int> headline_years(const World& world) {
  const Model& model = world.model;
  if (const std::vector<double>& stated = model.parameters[Key::MSY_years].list; !stated.empty()) {
    return {static_cast<int>(stated.front()) - model.calendar_year(0),
            static_cast<int>(stated.back()) - model.calendar_year(0) + 1};
  }
  const int last = model.nyears - 1;
  const double a50 = world.space.mean([&](int r) { return world.biology.growth(last, r).a50; });
  const int n = std::max(1, static_cast<int>(std::ceil(a50)));
  return {std::max(0, last - n / 2), std::min(first_shifted_year(model), last - n / 2 + n)};
}

void set_msy(References& points, const World& world) {
  const Model& model = world.model;
  const int last = model.nyears - 1;
  const auto [from, to] = headline_years(world);
  const double share = 1.0 / (to - from);
  Fishery fishery(world);
  const std::unique_ptr<Equilibrium> made = make_equilibrium(world);
  Equilibrium& equilibrium = *made;
  points.msy_by_year.reserve(model.years());
  points.unfished_eggs.reserve(model.years());
  for (int year = 0; year < model.years(); ++year) {
    fishery.reset(year);
    equilibrium.set_year(year, fishery.harvest());
    const Msy msy = equilibrium.msy();
    points.msy_by_year.push_back(msy);
    points.unfished_eggs.push_back(equilibrium.eggs_per_recruit(0.0));
    if (year == last) set_per_recruit_points(points, world, equilibrium);
    if (year < from || year >= to) continue;
    points.msy.f += share * msy.f;
    points.msy.yield += share * msy.yield;
    points.msy.ssb += share * msy.ssb;
    const StockAtMsy stock = equilibrium.stock_at_msy();
    points.bmsy += share * stock.biomass;
    points.vulnerable_bmsy += share * stock.vulnerable;
    points.fmsy_met += share * stock.f_met;
  }
}

}  // namespace

double reference_yield(const Population& history_end, double fmsy) {
  const World& world = *history_end.world;
  const Model& model = world.model;
  const int counted = std::min(5, model.proyears);
  Population population(world);
  Fishery fishery(world);
  const auto late_removals = [&](double log_f) {
    const double f = std::exp(log_f);
    double sum = 0.0;
    population = history_end;
    for (int year = model.nyears; year < model.years(); ++year) {
      population.advance();
      fishery.reset(year);
      const bool counts = year >= model.years() - counted;
      fishery.fish_at_f(population, f, counts ? Detail::catches : Detail::survivors);
      if (counts) sum += fishery.harvest().total().removals;
    }
    return sum / counted;
  };
  const PeakSearch search{std::log(kLeastF), std::log(kMostReferenceF),
                          std::log(std::min(fmsy, model.max_f)) - 0.1, 0.2, 1e-5};
  return climb_to_peak(late_removals, search).value;
}

References::References(const World& world)
    : spr_leaves_a_trace(world.effort_map.by_fleets > 0.0),
      changing_mix(has_changing_mix(world.model) ? &world : nullptr) {
  set_msy(*this, world);
}

}  // namespace seamark::om
