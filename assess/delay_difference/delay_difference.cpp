#include "assess/delay_difference/delay_difference.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>

#include "assess/lanes.hpp"
#include "assess/least_squares.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

class BetaPrior {
 public:
  BetaPrior(double mean, double cv) {
    const double size = (1 - mean) / (mean * cv * cv) - 1;
    rising_ = mean * size - 1;
    falling_ = (1 - mean) * size - 1;
    if (!(rising_ > 0.0 && falling_ > 0.0)) {
      throw FitFailure("M and prior_cv give a prior on UMSY that has no peak");
    }
  }

  [[nodiscard]] double mode() const { return rising_ / (rising_ + falling_); }
  /// -2 ln(density at u / density at the mode)
  [[nodiscard]] double deviance(double u) const {
    const double log_ratio =
        rising_ * std::log(u / mode()) + falling_ * std::log((1 - u) / (1 - mode()));
    return std::max(-2 * log_ratio, 0.0);
  }

 private:
  double rising_;
  double falling_;
};

}  // namespace

DelayDifference::DelayDifference(const LifeHistory& life, std::vector<double> catches,
                                 std::vector<double> effort, double prior_cv)
    : catches_(std::move(catches)),
      effort_(std::move(effort)),
      mean_catch_(std::accumulate(catches_.begin(), catches_.end(), 0.0) /
                  static_cast<double>(catches_.size())),
      survival_(std::exp(-life.m)) {
  if (!(life.maturity_age > 0.0) || life.max_age < 1) {
    throw FitFailure("the life history gives no age at maturity");
  }
  delay_ = static_cast<int>(std::ceil(std::min(life.maturity_age, life.max_age / 2.0)));
  const Growth& growth = life.growth;
  const double heaviest = growth.weight_a * std::pow(growth.linf, growth.weight_b);
  rho_ = (heaviest - growth.weight(delay_ + 1)) / (heaviest - growth.weight(delay_));
  alpha_ = heaviest * (1 - rho_);
  recruit_weight_ = growth.weight(delay_ - 1);
  fit(life.m, prior_cv);
}

double DelayDifference::per_recruit(double u) const {
  const double s = survival_ * (1 - u);
  return (s * alpha_ / (1 - s) + recruit_weight_) / (1 - rho_ * s);
}

double DelayDifference::yield_slope(double u) const {
  const double s = survival_ * (1 - u);
  const double biomass = per_recruit(u);
  return biomass - u * survival_ * (alpha_ / ((1 - s) * (1 - s)) + rho_ * biomass) / (1 - rho_ * s);
}

DelayDifference::Stock DelayDifference::project(std::span<const double> parameters,
                                                std::span<double> residuals,
                                                std::vector<double>& recruits) const {
  const double u = 1 / (1 + std::exp(-parameters[0]));
  Stock stock{u, mean_catch_ * std::exp(parameters[1]), std::exp(parameters[2]), kNotEstimated};

  // a and b make the equilibrium yield peak at UMSY, with the value MSY.
  const double fished = per_recruit(u);
  const double a = 1 / ((1 - u) * (1 - u) * yield_slope(u));
  const double b = u * (a * fished - 1 / (1 - u)) / stock.msy;
  if (!(a > 0.0 && b > 0.0)) return stock;

  const double b0 = (a * per_recruit(0.0) - 1) / b;
  const std::size_t years = catches_.size();
  recruits.resize(years + delay_);
  std::fill_n(recruits.begin(), delay_, b0 / per_recruit(0.0));
  double biomass = b0;
  double numbers = recruits[0] / (1 - survival_);
  // Each year's place holds q E, then the harvest rate, then the ratio of catches, then its log.
  const std::span<double> yearly = residuals.first(years);
  std::ranges::fill(yearly, 0.0);
  add_multiple(stock.catchability, effort_, yearly);
  take_shares_lost(yearly);
  for (std::size_t year = 0; year < years; ++year) {
    const double harvest = yearly[year];
    yearly[year] = catches_[year] > 0.0 ? catches_[year] / (biomass * harvest) : 1.0;
    const double spawners = biomass * (1 - harvest);
    recruits[year + delay_] = a * spawners / (1 + b * spawners);
    const double surviving = survival_ * (1 - harvest);
    const double arriving = recruits[year + 1];
    biomass =
        surviving * rho_ * biomass + (surviving * alpha_ * numbers + recruit_weight_ * arriving);
    numbers = surviving * numbers + arriving;
  }
  take_logs(yearly);
  stock.biomass = biomass;
  stock.depletion = biomass / b0;
  return stock;
}

void DelayDifference::fit(double m, double prior_cv) {
  const auto years = static_cast<double>(
      std::count_if(catches_.begin(), catches_.end(), [](double each) { return each > 0.0; }));
  if (years < 5) throw FitFailure("the fit needs a catch and an index for five years");
  const BetaPrior prior(-std::expm1(-m / 2), prior_cv);

  // With the variance at its best value, the posterior peaks where SS exp(deviance / years) is
  // least. One further residual brings the sum of squares SS up to that.
  std::vector<double> recruits;
  const auto residuals = [&](std::span<const double> x, std::span<double> out) {
    const Stock stock = project(x, out, recruits);
    const double squares = dot(out.first(catches_.size()), out);
    const double extra = std::sqrt(squares * std::expm1(prior.deviance(stock.umsy) / years));
    out.back() =
        std::isnan(stock.biomass) ? kNotEstimated : std::copysign(extra, stock.umsy - prior.mode());
  };

  // UMSY cannot pass the peak of yield per recruit. A search that met that wall would stop short,
  // so the first ones run on a scale where it is out of reach.
  const double peak = find_sign_change([&](double u) { return yield_slope(u); }, 0.0, 1.0);
  const double wall = (std::isnan(peak) ? 1.0 : peak) * (1 - 1e-6);
  const auto unwalled = [&](std::span<const double> x) {
    return std::array{-std::log((1 + std::exp(-x[0])) / wall - 1), x[1], x[2]};
  };
  const auto walled = [&](std::span<const double> x, std::span<double> out) {
    residuals(unwalled(x), out);
  };
  const int count = static_cast<int>(catches_.size()) + 1;
  const double start = -std::log(std::max(wall / prior.mode() - 1, 0.25));
  std::optional<LeastSquares> best;
  for (const double size : {3.0, 1.0}) {  // A lightly and a fully fished stock.
    const LeastSquares near =
        least_squares(walled, count, {start, std::log(size), std::log(m / 2 / size)});
    const std::array from = unwalled(near.parameters);
    const LeastSquares found = least_squares(residuals, count, {from.begin(), from.end()});
    if (found.converged && (!best || found.sum_of_squares < best->sum_of_squares)) best = found;
  }
  if (!best) throw FitFailure("the delay-difference fit did not converge");

  estimates_ = best->parameters;
  spread_ = best->spread;
  for (double& each : spread_) each *= std::sqrt(best->sum_of_squares / years);
  if (std::exp(estimates_[1]) > 1000.0) {
    throw FitFailure("the delay-difference fit diverged: the index shows no effect of the catches");
  }
}

DelayDifference::Stock DelayDifference::stock(const std::array<double, 3>& normals) const {
  std::vector<double> parameters = estimates_;
  for (std::size_t i = 0; i < spread_.size(); ++i) {
    if (normals[i % 3] != 0.0) parameters[i / 3] += spread_[i] * normals[i % 3];
  }
  std::vector<double> residuals(catches_.size());
  std::vector<double> recruits;
  const Stock drawn = project(parameters, residuals, recruits);
  if (!std::isfinite(drawn.biomass)) throw FitFailure("the estimates allow no stock-recruit curve");
  return drawn;
}

}  // namespace seamark::assess
