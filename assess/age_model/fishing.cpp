#include "assess/age_model/fishing.hpp"

#include <algorithm>

#include "assess/age_model/equations.hpp"
#include "assess/age_model/matrices.hpp"

namespace seamark::age_model {

Ground::Ground(const Specification& spec, const Schedules& schedules, int year, int area,
               std::vector<Cohorts>& stock)
    : spec_(spec), schedules_(schedules), year_(year), area_(area), stock_(stock) {
  for (int f = 0; f < std::ssize(spec.fleets); ++f) {
    if (spec.fleets[f].area == area) fleets_.push_back(f);
  }
}

const Reals& Ground::selectivity(std::size_t fleet, int sex) const {
  return schedules_.selection(spec_.fleets[fleets_[fleet]].gear, year_, spec_.group(sex, area_))
      .at_age;
}

///   Z = M + sum of F s       C = N F s (1 - exp(-Z)) / Z     survival = exp(-Z)
///   or, with a pulse,        C = N exp(-M / 2) u s           survival = exp(-M) (1 - sum of u s)
std::vector<Landing> Ground::fish_at(const Reals& rates) {
  std::vector<Landing> landings(fleets_.size());
  for (int sex = 0; sex < spec_.sexes; ++sex) {
    const GroupSchedule& own = schedules_.groups[spec_.group(sex, area_)];
    Cohorts& cohorts = stock_[spec_.group(sex, area_)];
    cohorts.fishing = fleets_.empty() ? Reals(spec_.ages) : times(selectivity(0, sex), rates[0]);
    for (std::size_t f = 1; f < fleets_.size(); ++f) {
      const Reals& selected = selectivity(f, sex);
      for (int a = 0; a < spec_.ages; ++a) cohorts.fishing[a] += rates[f] * selected[a];
    }
    cohorts.survival.resize(spec_.ages);
    Reals present(spec_.ages);
    for (int a = 0; a < spec_.ages; ++a) {
      if (spec_.method == CatchMethod::pulse) {
        const Real half = exp(-0.5 * own.m[a]);
        present[a] = cohorts.numbers[a] * half;
        cohorts.survival[a] = half * half * (1.0 - cohorts.fishing[a]);
      } else {
        const Real z = own.m[a] + cohorts.fishing[a];
        cohorts.survival[a] = exp(-z);
        present[a] = cohorts.numbers[a] * mean_survival(z, cohorts.survival[a]);
      }
    }
    for (std::size_t f = 0; f < fleets_.size(); ++f) {
      Landing& landing = landings[f];
      landing.rate = rates[f];
      landing.exposed.push_back(times(present, selectivity(f, sex)));
      landing.weight += rates[f] * dot(landing.exposed.back(), own.catch_weight);
    }
  }
  return landings;
}

std::vector<Landing> Ground::fish_for(const Values& catches) {
  return spec_.method == CatchMethod::pulse ? pulse_for(catches) : solve_for(catches);
}

/// u = catch / sum of N exp(-M / 2) s w. If the sum of u max(s) exceeds max_harvest, all fall short
/// in the same proportion.
std::vector<Landing> Ground::pulse_for(const Values& catches) {
  const std::vector<Landing> unfished = fish_at(Reals(fleets_.size()));
  Reals rates(fleets_.size());
  Real heaviest;
  for (std::size_t f = 0; f < fleets_.size(); ++f) {
    if (catches[f] == 0.0) continue;
    Real exploitable;
    Reals tops;
    for (int sex = 0; sex < spec_.sexes; ++sex) {
      exploitable +=
          dot(unfished[f].exposed[sex], schedules_.groups[spec_.group(sex, area_)].catch_weight);
      tops.push_back(largest(selectivity(f, sex)));
    }
    rates[f] = catches[f] / exploitable;
    heaviest += rates[f] * largest(tops);
  }
  const bool is_capped = heaviest.value > spec_.max_harvest;
  std::vector<Landing> landings =
      fish_at(is_capped ? times(rates, spec_.max_harvest / heaviest) : rates);
  for (std::size_t f = 0; f < fleets_.size(); ++f)
    landings[f].is_capped = is_capped && catches[f] > 0.0;
  return landings;
}

void Ground::try_f(const Values& f, Values& catches, Values& slopes) const {
  const std::size_t count = fleets_.size();
  catches.assign(count, 0.0);
  slopes.assign(count * count, 0.0);
  std::vector<const Real*> selected(count);
  for (int sex = 0; sex < spec_.sexes; ++sex) {
    const GroupSchedule& own = schedules_.groups[spec_.group(sex, area_)];
    for (std::size_t i = 0; i < count; ++i) selected[i] = selectivity(i, sex).data();
    for (int a = 0; a < spec_.ages; ++a) {
      double z = own.m[a].value;
      for (std::size_t i = 0; i < count; ++i) z += f[i] * selected[i][a].value;
      const double survival = std::exp(-z);
      const double mean = mean_survival(z, survival);
      const double biomass =
          stock_[spec_.group(sex, area_)].numbers[a].value * own.catch_weight[a].value;
      for (std::size_t i = 0; i < count; ++i) {
        const double exposed = biomass * selected[i][a].value;
        catches[i] += f[i] * exposed * mean;
        slopes[i * count + i] += exposed * mean;
        for (std::size_t j = 0; j < count; ++j)
          slopes[i * count + j] += f[i] * exposed * (survival - mean) / z * selected[j][a].value;
      }
    }
  }
}

/// Newton's method from F = 0, in which a fleet that is short of its catch at maxF is held there.
/// Only the last step is recorded, which gives the derivatives of the solution.
std::vector<Landing> Ground::solve_for(const Values& catches) {
  constexpr int kMostSteps = 100;
  constexpr double kTolerance = 1e-10;
  const std::size_t count = fleets_.size();
  Values f(count);
  Values taken;
  Values slopes;
  Values inverse;
  std::vector<bool> is_held(count);
  for (int step = 0;; ++step) {
    try_f(f, taken, slopes);
    bool is_solved = true;
    for (std::size_t i = 0; i < count; ++i) {
      is_held[i] = catches[i] == 0.0 || (f[i] >= spec_.max_f && taken[i] < catches[i]);
      is_solved = is_solved && (is_held[i] || std::abs(taken[i] / catches[i] - 1) < kTolerance);
      for (std::size_t j = 0; j < count && is_held[i]; ++j) slopes[i * count + j] = i == j ? 1 : 0;
    }
    inverse = inverted(slopes, count);
    if (is_solved) break;
    if (step == kMostSteps) return fish_at(Reals(count, NAN));
    for (std::size_t i = 0; i < count; ++i) {
      double change = 0.0;
      for (std::size_t j = 0; j < count; ++j)
        change += is_held[j] ? 0.0 : inverse[i * count + j] * (catches[j] - taken[j]);
      if (!is_held[i]) f[i] = std::fmin(std::max(f[i] + change, f[i] / 10), spec_.max_f);
    }
  }
  Reals rates = constants(f);
  const std::vector<Landing> nearly = fish_at(rates);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < count; ++j) {
      if (!is_held[i] && !is_held[j])
        rates[i] += inverse[i * count + j] * (catches[j] - nearly[j].weight);
    }
  }
  std::vector<Landing> landings = fish_at(rates);
  for (std::size_t i = 0; i < count; ++i) landings[i].is_capped = is_held[i] && catches[i] > 0.0;
  return landings;
}

}  // namespace seamark::age_model
