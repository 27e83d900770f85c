#include "assess/age_model/history.hpp"

#include "assess/age_model/equations.hpp"

namespace seamark::age_model {
namespace {

Reals as_shares(const Reals& amounts) { return times(amounts, 1.0 / sum(amounts)); }

/// P = exp(d - sigmaR^2 / 2), or exp(d) without the bias correction.
Reals recruitment_multipliers(const Specification& spec, const Parameters::Positions& deviations,
                              const Reals& values, const Values& others) {
  const double correction = spec.bias_corrected ? spec.sigma_r * spec.sigma_r / 2 : 0.0;
  Reals multipliers = others.empty() ? Reals(deviations.size(), 1.0) : constants(others);
  for (std::size_t i = 0; i < deviations.size(); ++i) {
    if (deviations[i] != Parameters::kNone)
      multipliers[i] = exp(values[deviations[i]] - correction);
  }
  return multipliers;
}

/// Each mean share is multiplied by exp(its deviation), and they are scaled to sum to 1.
Reals shares_in(int year, const Specification& spec, const Parameters& parameters,
                const Reals& values, Reals shares) {
  const Span& span = spec.share_deviations.years;
  if (!span.holds(year)) return shares;
  for (int r = 0; r < spec.areas; ++r)
    shares[r] *= exp(values[parameters.share_deviations[year - span.first][r]]);
  return as_shares(shares);
}

/// The survivors a year older, with no recruits yet.
Reals aged(const Cohorts& cohorts) {
  Reals next = times(cohorts.numbers, cohorts.survival);
  const Real oldest = next.back();
  next.pop_back();
  next.insert(next.begin(), 0.0);
  next.back() += oldest;
  return next;
}

}  // namespace

History::History(const Specification& spec, const Parameters& parameters,
                 const Schedules& schedules, const Reals& values, bool solves_f)
    : initial_multipliers(recruitment_multipliers(spec, parameters.initial_deviations, values, {})),
      multipliers(
          recruitment_multipliers(spec, parameters.deviations, values, spec.other_multipliers)),
      stock(spec.years + 1, std::vector<Cohorts>(spec.group_count())),
      landings(spec.fleets.size()) {
  multipliers.emplace_back(1.0);
  for (const int position : parameters.share_odds) mean_shares.push_back(values[position]);
  mean_shares = as_shares(mean_shares);
  const Real& r0 = values[Parameters::kR0];
  for (int g = 0; g < spec.group_count(); ++g) {
    const Reals unfished = times(schedules.groups[g].unfished,
                                 r0 * mean_shares[g % spec.areas] * spec.groups[g].sex_share);
    ssb0 += dot(unfished, schedules.groups[g].eggs);
    stock[0][g].numbers = times(unfished, initial_multipliers);
  }
  std::vector<std::vector<bool>> fished;
  fished.reserve(spec.fleets.size());
  for (const Fleet& fleet : spec.fleets) fished.push_back(fleet.years_fished());

  const auto fish = [&](int y, int area) {
    Ground ground(spec, schedules, y, area, stock[y]);
    Values catches;
    Reals rates;
    for (const int f : ground.fleets()) {
      catches.push_back(fished[f][y] ? spec.fleets[f].catches.values[y] : 0.0);
      const int position = parameters.f[f][y];
      rates.push_back(position == Parameters::kNone ? Real() : values[position]);
    }
    const bool is_given = spec.method == CatchMethod::estimated && !solves_f;
    std::vector<Landing> made = is_given ? ground.fish_at(rates) : ground.fish_for(catches);
    for (std::size_t i = 0; i < made.size(); ++i)
      landings[ground.fleets()[i]].push_back(std::move(made[i]));
  };

  for (int y = 0; y <= spec.years; ++y) {
    Real spawners;
    for (int g = 0; g < spec.group_count(); ++g) {
      if (y > 0) stock[y][g].numbers = aged(stock[y - 1][g]);
      spawners += dot(stock[y][g].numbers, schedules.groups[g].eggs);
    }
    ssb.push_back(spawners);
    const Real relative =
        y == 0 ? Real(1.0) : relative_recruits(spec.ricker, values[parameters.h], spawners / ssb0);
    recruits.push_back(r0 * relative * multipliers[y]);
    shares.push_back(shares_in(y, spec, parameters, values, mean_shares));
    for (int g = 0; g < spec.group_count(); ++g)
      stock[y][g].numbers[0] = recruits[y] * shares[y][g % spec.areas] * spec.groups[g].sex_share;
    for (int area = 0; area < spec.areas && y < spec.years; ++area) fish(y, area);
  }
}

}  // namespace seamark::age_model
