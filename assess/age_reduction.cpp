#include "assess/age_reduction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

constexpr double kMostHarvest = 0.8;

/// The stock, with numbers as multiples of R0.
class AgedStock {
 public:
  AgedStock(const LifeHistory& life, int first_age)
      : life_(life),
        first_age_(first_age),
        survival_(std::exp(-life.m)),
        weights_(weights_at_age(life)),
        numbers_(weights_.size(), 1.0) {
    for (int age = 1; age <= life.max_age; ++age) numbers_[age] = numbers_[age - 1] * survival_;
    unfished_spawning_ = biomass_from(life.first_mature_age());
  }

  [[nodiscard]] double biomass_from(int age) const {
    return std::inner_product(numbers_.begin() + age, numbers_.end(), weights_.begin() + age, 0.0);
  }
  [[nodiscard]] double catchable() const { return survival_ * biomass_from(first_age_); }
  [[nodiscard]] double depletion() const {
    return biomass_from(life_.first_mature_age()) / unfished_spawning_;
  }

  /// -sum(count ln share), over the fished ages.
  [[nodiscard]] double misfit(const std::vector<double>& counts) const {
    const double total = std::accumulate(numbers_.begin() + first_age_, numbers_.end(), 0.0);
    double sum = 0.0;
    for (int age = first_age_; age <= life_.max_age; ++age) {
      sum -= counts[age] * std::log(numbers_[age] / total + 1e-15);
    }
    return sum;
  }

  void advance(double harvest) {
    for (int age = life_.max_age; age > 0; --age) {
      numbers_[age] = numbers_[age - 1] * survival_ * (age > first_age_ ? 1 - harvest : 1.0);
    }
    const double h = life_.steepness;
    const double d = depletion();
    numbers_[0] = 4 * h * d / (1 - h + (5 * h - 1) * d);
  }

 private:
  LifeHistory life_;
  int first_age_;
  double survival_;
  std::vector<double> weights_;
  std::vector<double> numbers_;
  double unfished_spawning_;
};

}  // namespace

AgeReduction fit_age_reduction(const LifeHistory& life, int first_age,
                               std::span<const double> catches,
                               std::span<const std::vector<double>> samples) {
  if (std::max(first_age + 1, life.first_mature_age()) > life.max_age) {
    throw FitFailure("fish are caught or mature too near the maximum age");
  }
  double fished = 0.0;
  for (const std::vector<double>& counts : samples) {
    if (std::ssize(counts) != life.max_age + 1) {
      throw FitFailure("the age samples must run from age 0 to the maximum age");
    }
    fished = std::accumulate(counts.begin() + first_age, counts.end(), fished);
  }
  if (!(fished > 0.0)) throw FitFailure("the age samples hold no fish of the fished ages");

  const AgedStock unfished(life, first_age);
  const auto first_sampled = std::ssize(catches) - std::ssize(samples);
  AgeReduction last{};
  const auto misfit = [&](double log_r0) {
    AgedStock stock = unfished;
    last = {.r0 = std::exp(log_r0)};
    double sum = 0.0;
    for (int year = 0; year < std::ssize(catches); ++year) {
      if (year >= first_sampled) sum += stock.misfit(samples[year - first_sampled]);
      const double harvest = catches[year] / (last.r0 * stock.catchable());
      if (harvest > kMostHarvest) {
        sum += (harvest - kMostHarvest) * (harvest - kMostHarvest);
        last.is_capped = true;
      }
      stock.advance(std::min(harvest, kMostHarvest));
    }
    last.biomass = last.r0 * stock.biomass_from(0);
    last.depletion = stock.depletion();
    return sum;
  };

  // The range: the largest catch takes from all to a thousandth of the unfished stock.
  const double low =
      std::log(*std::max_element(catches.begin(), catches.end()) / unfished.catchable());
  const double high = low + std::log(1000.0);
  const double log_r0 = scan_and_minimise(misfit, low, high, 40);
  if (!std::isfinite(misfit(log_r0))) throw FitFailure("the age model cannot fit these data");
  if (log_r0 > high - 0.01) {
    throw FitFailure("the fit diverged: the age samples show no fishing, so R0 has no bound");
  }
  if (log_r0 < low + 0.01) throw FitFailure("the fit diverged: the stock cannot yield the catches");
  return last;
}

}  // namespace seamark::assess
