#include "assess/age_model/sca/assessor.hpp"

#include <algorithm>
#include <numeric>

#include "assess/age_model/equations.hpp"
#include "assess/age_model/sca/information.hpp"
#include "assess/optimise.hpp"

namespace seamark::age_model {
namespace {

void raise_r0(ScaStock& stock, Values& x, const Values& catches, double most_harvest) {
  for (int rises = 0; rises < kMostRises && !(stock.match_catches(x, catches) <= most_harvest);
       ++rises)
    x[ScaStock::kLogR0] += kStartRise;
}

void start_cold(ScaStock& stock, Values& x) {
  const Specification& spec = stock.spec;
  const Values& catches = spec.fleets[0].catches.values;
  const Values alive = per_recruit(Values(spec.ages, std::exp(-spec.m.value)));
  x[ScaStock::kLogR0] =
      std::log(std::ranges::max(catches) /
               std::inner_product(alive.begin(), alive.end(), stock.weight.begin(), 0.0));
  x[ScaStock::kA95] = logit(starting_a95(modal_class(spec.fleets[0].ages), spec.ages) /
                            (kLatestA95 * (spec.ages - 1)));
  raise_r0(stock, x, catches, kStartHarvest);
  x[ScaStock::kLogR0] += kStartRise;
  stock.match_catches(x, catches);
}

void put(const Values& values, const std::vector<int>& positions, Values& x) {
  for (std::size_t i = 0; i < std::min(values.size(), positions.size()); ++i) {
    if (positions[i] != ScaStock::kNone) x[positions[i]] = values[i];
  }
}

Values taken(const Values& x, const std::vector<int>& positions) {
  Values values(positions.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (positions[i] != ScaStock::kNone) values[i] = x[positions[i]];
  }
  return values;
}

}  // namespace

ScaFit Assessor::search(const Specification& spec, std::string& failure) {
  ScaStock stock(spec);
  Values x(stock.size);
  if (last_) {
    std::ranges::copy(last_->leading, x.begin());
    put(last_->initial, stock.initial_at, x);
    put(last_->deviations, stock.deviation_at, x);
    Values catches = spec.fleets[0].catches.values;
    for (std::size_t y = 0; y < std::min(catches.size(), last_->catches.size()); ++y) {
      if (last_->catches[y] > 0.0) catches[y] = last_->catches[y];
    }
    raise_r0(stock, x, catches, kWarmHarvest);
  } else {
    start_cold(stock, x);
  }
  ScaObjective objective(stock);
  const Search search = find_minimum(objective, x);
  Values unit(x.size());
  unit[ScaStock::kLogR0] = 1.0;
  if (!std::isnan(search.decrement)) objective.solve(unit);
  const double se = std::sqrt(unit[ScaStock::kLogR0]);
  failure = reason_to_decline(search, se);
  if (failure.empty()) {
    const Eigen::ArrayXd catches = stock.f * stock.exposed_weight;
    last_ = {{x.begin(), x.begin() + ScaStock::kLeading},
             taken(x, stock.initial_at),
             taken(x, stock.deviation_at),
             {catches.begin(), catches.end()}};
  }
  return {search, se, stock.f[spec.years - 1], stock.standing()};
}

ScaFit Assessor::search_general(const Specification& spec, std::string& failure) {
  const Fit fit = fit_from(last_general_ ? warm_start(spec, *last_general_) : cold_start(spec));
  failure = fit.failure;
  if (failure.empty()) last_general_ = fit.model;
  const Trajectory stock(fit.model);
  return {fit.search, fit.se_log_r0, stock.history.landings[0].back().rate.value,
          standing_of(fit.model, stock)};
}

ScaFit Assessor::assess(const Specification& spec) {
  const Index& index = spec.indices[0];
  const bool is_plain = index.sees == Index::Sees::all && !index.in_numbers &&
                        index.timing == 0.0 &&
                        std::ranges::count(index.at_age, 1.0) == std::ssize(index.at_age);
  std::string failure;
  const auto attempt = [&] {
    return is_plain ? search(spec, failure) : search_general(spec, failure);
  };
  ScaFit fit = attempt();
  if (!failure.empty() && (last_ || last_general_)) {
    last_.reset();
    last_general_.reset();
    fit = attempt();
  }
  if (!failure.empty()) throw assess::FitFailure(failure);
  return fit;
}

}  // namespace seamark::age_model
