#include "om/reference_points/area_equilibrium.hpp"

#include <algorithm>
#include <cmath>

#include "core/solvers.hpp"
#include "om/reference_points/fleet_mix.hpp"

namespace seamark::om {

bool has_own_grounds(const Model& model) {
  return std::ranges::any_of(model.fleets, [](const Fleet& fleet) {
    return fleet.parameters[Key::MSY_mix].is_set() && !fleet.closures.empty();
  });
}

AreaEquilibrium::AreaEquilibrium(const World& world, const EffortMap& map)
    : Equilibrium(world),
      world_(&world),
      map_(map),
      fishery_(world),
      each_age_(world),
      per_recruit_(world),
      scratch_(padded(world.model.ages)),
      search_(world.stock_recruit, map.by_fleets > 0.0) {
  const Model& model = world.model;
  map_.base.resize(model.areas, 1.0);
  for (int g = 0; g < model.groups(); ++g) std::fill_n(each_age_.numbers[g], model.ages, 1.0);
  std::vector<double> open;
  for (const FleetWorld& fleet : world.fleets) {
    const auto last = fleet.open.begin() + std::ptrdiff_t{model.nyears - 1} * model.areas;
    open.insert(open.end(), last, last + model.areas);
    shares_.insert(shares_.end(), world.space.size.begin(), world.space.size.end());
  }
  grounds_ = open;
  if (!has_own_grounds(model)) find_grounds(open, reference_mix(world), world.space.size, grounds_);
  moves_ = last_moves_ = shares_;
  fishery_.reset(model.nyears);  // The fleets choose their areas as they do in a projection.
  for (int f = 0; f < model.fleet_count(); ++f) fishery_.order(f).open = &grounds_[f * model.areas];
}

void AreaEquilibrium::set_year(int year, const Harvest& harvest) {
  const Model& model = world_->model;
  for (int g = 0; g < model.groups(); ++g) {
    if (world_->biology.m(year, g) != world_->biology.m(each_age_.year, g)) search_.note_new_m();
  }
  each_age_.year = year;
  if (!has_new_gear(world_->shape, harvest)) return;
  search_.note_new_gear();
  for (int f = 0; f < model.fleet_count(); ++f) {
    for (int g = 0; g < model.groups(); ++g) fishery_.harvest().gear(f, g) = &harvest.gear_of(f, g);
  }
}

void AreaEquilibrium::set_rates(double scale) {
  const Shape& shape = world_->shape;
  for (int f = 0; f < shape.fleets; ++f) {
    for (int r = 0; r < shape.areas; ++r) {
      const double chosen = shares_[f * shape.areas + r] / world_->space.size[r];
      fishery_.harvest().rate(f, r) =
          scale * mix_of(*world_, f) *
          (map_.base[r] * (1.0 - map_.by_fleets) + chosen * map_.by_fleets);
    }
  }
}

double AreaEquilibrium::fish_at(double f) {
  const Shape& shape = world_->shape;
  Harvest& harvest = fishery_.harvest();
  harvest.lift_caps(1.25 * f);  // With room for the search to pass the answer.
  set_rates(1.0);
  const double peak = harvest.mean_peak(shape);
  double scale = peak > 0.0 ? harvest.peak_for(f) / peak : 0.0;
  double reached = 1.0;
  if (shape.pulses && scale > 0.0) {  // A pulse's F is not in proportion to its rate.
    const auto deficit = [&](double log_factor) {
      set_rates(scale * std::exp(log_factor));
      if (!harvest.all_pulses()) harvest.apply(shape, each_age_);
      return std::log(f / harvest.apical_f());
    };
    // An area at the largest harvest adds nothing to F however hard it is fished. So the rates that
    // are sought, and not only F, stay within the range of MSY.
    const double most = std::log(std::max(kMostF, f) / (scale * peak));
    const Root root = find_falling_root(deficit, {-10.0, most, 0.0, -1.0, 1e-13});
    scale *= std::exp(root.x);
    if (!root.found && root.x == most) reached = harvest.apical_f() / f;
  }
  set_rates(scale);
  harvest.apply(shape, each_age_);
  return reached;
}

CohortSums AreaEquilibrium::settle() {
  const Model& model = world_->model;
  const Harvest& harvest = fishery_.harvest();
  const int count = static_cast<int>(scratch_.size());
  AgeRows& numbers = per_recruit_.numbers;
  numbers_per_recruit(model, world_->space, each_age_.survivors, numbers);
  CohortSums sums{};
  for (int g = 0; g < model.groups(); ++g) {
    sums.eggs += harvest.spawners(numbers[g], each_age_.year, g);
    std::ranges::fill(scratch_, 0.0);
    for (int f = 0; f < model.fleet_count(); ++f) {
      if (harvest.rate(f, world_->shape.area_of(g)) == 0.0) continue;
      world_->kernel.add_products(harvest.deaths(f, g), harvest.gear_of(f, g).weight.data(),
                                  scratch_.data(), count);
    }
    sums.yield += world_->kernel.dot(numbers[g], scratch_.data(), count);
  }
  return sums;
}

double AreaEquilibrium::find_moves() {
  const Shape& shape = world_->shape;
  fishery_.spread_effort(shape, per_recruit_);
  double largest = 0.0;
  for (int f = 0, cell = 0; f < shape.fleets; ++f) {
    for (int r = 0; r < shape.areas; ++r, ++cell) {
      moves_[cell] = fishery_.spread(f, r) * world_->space.size[r] - shares_[cell];
      largest = std::max(largest, std::abs(moves_[cell]));
    }
  }
  return largest;
}

/// Aitken's relaxation: part' = part m.(m - m') / |m - m'|^2, for successive moves m and m'.
double AreaEquilibrium::next_part(double part) const {
  double along = 0.0;
  double squares = 0.0;
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    along += last_moves_[i] * (last_moves_[i] - moves_[i]);
    squares += (last_moves_[i] - moves_[i]) * (last_moves_[i] - moves_[i]);
  }
  return std::min(along > 0.0 ? part * along / squares : 2.0 * part, 1.0);
}

/// Effort follows the fish, and thins them. Each round moves it part of the way to where the fleets
/// would go, until it stays. Where it empties an area, it can instead swing between areas for ever,
/// as it would in a projection. The rounds then go on to take the mean of those swings.
CohortSums AreaEquilibrium::at_f(double f) {
  constexpr int kSettlingRounds = 100;
  constexpr int kAveragingRounds = 200;
  double settled = 1e-12;  // It eases to 1e-6, for a stock so thin that its biomass is rounding.
  double part = 1.0;
  for (int round = 0;; ++round) {
    const double reached = fish_at(f);
    CohortSums sums = settle();
    sums.yield *= reached;  // So that an F which cannot be reached is never the best.
    if (map_.by_fleets == 0.0 || find_moves() <= settled) return sums;
    if (round == kSettlingRounds + kAveragingRounds) return sums;
    if (round >= kSettlingRounds) {
      part = 1.0 / (round - kSettlingRounds + 2);
    } else if (round > 0) {
      part = next_part(part);
      settled *= 1.15;
    }
    for (std::size_t i = 0; i < moves_.size(); ++i) shares_[i] += part * moves_[i];
    last_moves_.swap(moves_);
  }
}

CohortSums AreaEquilibrium::at_levels(std::span<const double> levels) {
  const Shape& shape = world_->shape;
  Harvest& harvest = fishery_.harvest();
  harvest.lift_caps(HUGE_VAL);
  for (int f = 0; f < shape.fleets; ++f) {
    for (int r = 0; r < shape.areas; ++r) harvest.rate(f, r) = levels[r] * mix_of(*world_, f);
  }
  harvest.apply(shape, each_age_);
  return settle();
}

/// The slopes are second-order forward differences: (4 y(F + h) - 3 y(F) - y(F + 2 h)) / 2 h.
CohortSums AreaEquilibrium::per_recruit(double f) {
  const double step = f > 0.0 ? 1e-4 * f : 1e-7;
  const CohortSums here = at_f(f);
  const CohortSums near = at_f(f + step);
  const CohortSums far = at_f(f + 2.0 * step);
  const auto slope = [&](double CohortSums::*y) {
    return (4.0 * near.*y - 3.0 * here.*y - far.*y) / (2.0 * step);
  };
  return {here.eggs, slope(&CohortSums::eggs), here.yield, slope(&CohortSums::yield)};
}

Msy AreaEquilibrium::msy() {
  return search_.find([&](double f) { return per_recruit(f); },
                      world_->biology.m(each_age_.year, 0));
}

StockAtMsy AreaEquilibrium::stock_at_msy() {
  const Shape& shape = world_->shape;
  const Msy msy = search_.found();
  const double eggs = at_f(msy.f).eggs;
  const double recruits = msy.ssb > 0.0 ? msy.ssb / eggs : 0.0;
  double biomass = 0.0;
  for (int g = 0; g < shape.groups; ++g) {
    biomass += kernels().dot(per_recruit_.numbers[g],
                             world_->biology.growth(each_age_.year, g).weight.data(),
                             per_recruit_.numbers.count());
  }
  fishery_.spread_effort(shape, per_recruit_);
  const double vulnerable = fishery_.vulnerable();
  double met = 0.0;
  double level = 0.0;
  for (int f = 0; f < shape.fleets; ++f) {
    level += fishery_.level(f);
    for (int r = 0; r < shape.areas; ++r)
      met += fishery_.harvest().rate(f, r) * fishery_.vulnerable(f, r);
  }
  const double concentration = level * vulnerable > 0.0 ? met / (level * vulnerable) : 1.0;
  return {recruits * biomass, recruits * vulnerable, concentration * msy.f};
}

}  // namespace seamark::om
