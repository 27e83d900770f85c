#include "assess/stock_reduction/age_reduction.hpp"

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
    if (life.has_plus_group) numbers_.back() /= 1 - survival_;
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
  [[nodiscard]] double misfit(const std::vector<double>& counts, int oldest_class) const {
    const double total = std::accumulate(numbers_.begin() + first_age_, numbers_.end(), 0.0);
    double sum = 0.0;
    const auto add = [&](int age, double number) {
      if (counts[age] > 0.0) sum -= counts[age] * std::log(number / total + 1e-15);
    };
    for (int age = first_age_; age < oldest_class; ++age) add(age, numbers_[age]);
    add(oldest_class, std::accumulate(numbers_.begin() + oldest_class, numbers_.end(), 0.0));
    return sum;
  }

  void advance(double harvest) {
    const double oldest = numbers_.back() * survival_ * (1 - harvest);
    for (int age = life_.max_age; age > 0; --age) {
      numbers_[age] = numbers_[age - 1] * survival_ * (age > first_age_ ? 1 - harvest : 1.0);
    }
    if (life_.has_plus_group) numbers_.back() += oldest;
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

struct SampledHistory {
  std::span<const double> catches;
  std::span<const std::vector<double>> samples;
  int oldest_class;
};

/// The best R0, and where it lies in the range searched, from 0 to ln 1000.
struct ScaledStock {
  AgeReduction stock;
  double position;
};

constexpr double kRangeOfR0 = 1000.0;

ScaledStock scale_to_samples(const LifeHistory& life, int first_age, const SampledHistory& data) {
  const AgedStock unfished(life, first_age);
  const auto first_sampled = std::ssize(data.catches) - std::ssize(data.samples);
  // The range: the largest catch takes from all to a thousandth of the unfished stock.
  const double least_r0 = std::ranges::max(data.catches) / unfished.catchable();
  AgeReduction last{};
  const auto misfit = [&](double position) {
    AgedStock stock = unfished;
    last = {.r0 = least_r0 * std::exp(position), .has_plus_group = life.has_plus_group};
    for (int year = 0; year < std::ssize(data.catches); ++year) {
      if (year >= first_sampled) {
        last.misfit += stock.misfit(data.samples[year - first_sampled], data.oldest_class);
      }
      const double harvest = data.catches[year] / (last.r0 * stock.catchable());
      if (harvest > kMostHarvest) {
        last.misfit += (harvest - kMostHarvest) * (harvest - kMostHarvest);
        last.is_capped = true;
      }
      stock.advance(std::min(harvest, kMostHarvest));
    }
    last.biomass = last.r0 * stock.biomass_from(0);
    last.depletion = stock.depletion();
    return last.misfit;
  };
  const double position = scan_and_minimise(misfit, 0.0, std::log(kRangeOfR0), 40);
  if (!std::isfinite(misfit(position))) throw FitFailure("the age model cannot fit these data");
  return {last, position};
}

}  // namespace

AgeReduction fit_age_reduction(const LifeHistory& life, int first_age,
                               std::span<const double> catches,
                               std::span<const std::vector<double>> samples, int oldest_class) {
  if (std::max(first_age + 1, life.first_mature_age()) > life.max_age) {
    throw FitFailure("fish are caught or mature too near the maximum age");
  }
  double fished = 0.0;
  double oldest = 0.0;
  for (const std::vector<double>& counts : samples) {
    if (std::ssize(counts) != life.max_age + 1) {
      throw FitFailure("the age samples must run from age 0 to the maximum age");
    }
    fished = std::accumulate(counts.begin() + first_age, counts.end(), fished);
    oldest += counts[oldest_class];
  }
  if (!(fished > 0.0) || oldest_class <= first_age) {
    throw FitFailure("the age samples hold no fish of the fished ages");
  }

  const SampledHistory data{catches, samples, oldest_class};
  ScaledStock best = scale_to_samples(life, first_age, data);
  if (oldest > 0.0) {
    LifeHistory longer = life;
    longer.has_plus_group = true;
    const ScaledStock other = scale_to_samples(longer, first_age, data);
    if (other.stock.misfit < best.stock.misfit) best = other;
  }
  if (best.position > std::log(kRangeOfR0) - 0.01) {
    throw FitFailure("the fit diverged: the age samples show no fishing, so R0 has no bound");
  }
  if (best.position < 0.01)
    throw FitFailure("the fit diverged: the stock cannot yield the catches");
  return best.stock;
}

}  // namespace seamark::assess
