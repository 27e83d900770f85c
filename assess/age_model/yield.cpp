#include "assess/age_model/yield.hpp"

#include <algorithm>
#include <numeric>

#include "assess/age_model/equations.hpp"
#include "assess/optimise.hpp"

namespace seamark::age_model {
namespace {

/// By age, what becomes of a fish that starts the year.
struct Fate {
  Fate(const Standing& standing, const Standing::OfGroup& group, double rate)
      : survival(group.m.size()), yield(group.m.size()) {
    for (std::size_t a = 0; a < survival.size(); ++a) {
      const double fishing = rate * group.selectivity[a];
      const double z = group.m[a] + fishing;
      survival[a] = standing.pulse ? std::exp(-group.m[a]) * (1.0 - fishing) : std::exp(-z);
      yield[a] = fishing * group.catch_weight[a] *
                 (standing.pulse ? std::exp(-group.m[a] / 2) : mean_survival(z, survival[a]));
    }
  }

  Values survival;
  Values yield;
};

double total_of(const Values& numbers, const Values& each) {
  return std::inner_product(numbers.begin(), numbers.end(), each.begin(), 0.0);
}

/// Its yield is negative at a rate that the stock cannot bear.
Msy equilibrium_at(const Standing& standing, double rate) {
  double eggs = 0.0;
  double yield = 0.0;
  for (const Standing::OfGroup& group : standing.groups) {
    const Fate fate(standing, group, rate);
    const Values alive = per_recruit(fate.survival);
    eggs += group.recruit_share * total_of(alive, group.eggs);
    yield += group.recruit_share * total_of(alive, fate.yield);
  }
  const double spr = eggs * standing.r0 / standing.ssb0;
  const double ssb = standing.ssb0 * equilibrium_depletion(standing.ricker, standing.h, spr);
  return {rate, yield * ssb / eggs, ssb};
}

}  // namespace

Standing standing_of(const Model& model, const Trajectory& stock) {
  const Specification& spec = model.spec;
  const History& history = stock.history;
  const bool pulse = spec.method == CatchMethod::pulse;
  Standing standing{.r0 = stock.values[Parameters::kR0].value,
                    .ssb0 = history.ssb0.value,
                    .ssb = history.ssb.back().value,
                    .h = stock.values[model.parameters.h].value,
                    .ricker = spec.ricker,
                    .pulse = pulse,
                    .most_rate = pulse ? spec.max_harvest : spec.max_f};
  int year = spec.years;
  double top = 0.0;
  while (top == 0.0 && year-- > 0) {
    for (const Cohorts& cohorts : history.stock[year])
      top = std::max(top, largest(cohorts.fishing).value);
  }
  for (int g = 0; g < spec.group_count(); ++g) {
    const GroupSchedule& own = stock.schedules.groups[g];
    standing.groups.push_back(
        {history.mean_shares[g % spec.areas].value * spec.groups[g].sex_share,
         values_of(history.stock.back()[g].numbers), values_of(own.m), values_of(own.eggs),
         values_of(own.catch_weight),
         values_of(times(history.stock[std::max(year, 0)][g].fishing, 1.0 / top))});
  }
  return standing;
}

Msy find_msy(const Standing& standing) {
  constexpr int kScanned = 12;
  const auto loss = [&](double log_rate) {
    return -equilibrium_at(standing, std::exp(log_rate)).yield;
  };
  const double best =
      assess::scan_and_minimise(loss, std::log(1e-4), std::log(standing.most_rate), kScanned);
  return equilibrium_at(standing, std::exp(best));
}

double next_catch(const Standing& standing, double rate) {
  double total = 0.0;
  for (const Standing::OfGroup& group : standing.groups)
    total += total_of(group.numbers, Fate(standing, group, rate).yield);
  return total;
}

}  // namespace seamark::age_model
