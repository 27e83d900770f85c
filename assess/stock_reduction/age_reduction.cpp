#include "assess/stock_reduction/age_reduction.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "assess/lanes.hpp"
#include "assess/optimise.hpp"

namespace seamark::assess {
namespace {

constexpr double kMostHarvest = 0.8;

struct SampledHistory {
  std::span<const double> catches;
  std::span<const std::vector<double>> samples;
  int oldest_class;
};

/// The stock, with numbers as multiples of R0. Each lane follows another R0.
class AgedStock {
 public:
  AgedStock(const LifeHistory& life, int first_age)
      : life_(life),
        first_age_(first_age),
        survival_(std::exp(-life.m)),
        weights_(weights_at_age(life)),
        unfished_(weights_.size(), 1.0),
        numbers_(kLanes * weights_.size()),
        shares_(numbers_.size()) {
    for (int age = 1; age <= life.max_age; ++age) unfished_[age] = unfished_[age - 1] * survival_;
    if (life.has_plus_group) unfished_.back() /= 1 - survival_;
    unfished_spawning_ = unfished_biomass_from(life.first_mature_age());
    unfished_catchable_ = survival_ * unfished_biomass_from(first_age);
  }

  [[nodiscard]] double unfished_catchable() const { return unfished_catchable_; }

  /// Takes the catches from the unfished stock of each outcome's R0, and fills in the rest.
  SEAMARK_WIDE void follow(const SampledHistory& data, std::array<AgeReduction, kLanes>& outcomes) {
    const Lanes r0{outcomes[0].r0, outcomes[1].r0, outcomes[2].r0, outcomes[3].r0};
    for (int age = 0; age <= life_.max_age; ++age) store(in_all_lanes(unfished_[age]), place(age));
    const auto first_sampled = std::ssize(data.catches) - std::ssize(data.samples);
    Totals now{in_all_lanes(unfished_catchable_), in_all_lanes(1.0)};
    Lanes misfits{};
    Lanes most_wanted{};
    for (int year = 0; year < std::ssize(data.catches); ++year) {
      if (year >= first_sampled)
        misfits += misfit(data.samples[year - first_sampled], data.oldest_class);
      const Lanes harvest = data.catches[year] / (r0 * now.catchable);
      const Lanes excess = larger(Lanes{}, harvest - kMostHarvest);
      misfits += excess * excess;
      most_wanted = larger(most_wanted, harvest);
      now = advance(smaller(harvest, in_all_lanes(kMostHarvest)));
    }
    Lanes biomass{};
    for (int age = 0; age <= life_.max_age; ++age) biomass += load(place(age)) * weights_[age];
    for (std::size_t i = 0; i < kLanes; ++i) {
      outcomes[i].misfit = misfits[i];
      outcomes[i].is_capped = most_wanted[i] > kMostHarvest;
      outcomes[i].biomass = r0[i] * biomass[i];
      outcomes[i].depletion = now.depletion[i];
    }
  }

 private:
  struct Totals {
    Lanes catchable;
    Lanes depletion;
  };

  [[nodiscard]] double* place(int age) { return &numbers_[kLanes * age]; }
  [[nodiscard]] double unfished_biomass_from(int age) const {
    return std::inner_product(unfished_.begin() + age, unfished_.end(), weights_.begin() + age,
                              0.0);
  }

  /// -sum(count ln share), over the fished ages.
  [[nodiscard]] Lanes misfit(const std::vector<double>& counts, int oldest_class) {
    Lanes total{};
    Lanes oldest{};
    for (int age = first_age_; age <= life_.max_age; ++age) {
      total += load(place(age));
      if (age >= oldest_class) oldest += load(place(age));
    }
    for (int age = first_age_; age <= oldest_class; ++age) {
      store((age < oldest_class ? load(place(age)) : oldest) / total + 1e-15,
            &shares_[kLanes * age]);
    }
    take_logs(std::span(shares_).first(kLanes * (oldest_class + 1)).subspan(kLanes * first_age_));
    Lanes sum{};
    for (int age = first_age_; age <= oldest_class; ++age) {
      if (counts[age] > 0.0) sum -= counts[age] * load(&shares_[kLanes * age]);
    }
    return sum;
  }

  Totals advance(Lanes harvest) {
    const int first_fished = first_age_;
    const int first_mature = life_.first_mature_age();
    const double* weights = weights_.data();
    double* numbers = numbers_.data();
    const Lanes spared = in_all_lanes(survival_);
    const Lanes fished = spared * (1 - harvest);
    Lanes staying = life_.has_plus_group ? load(place(life_.max_age)) * fished : Lanes{};
    Lanes fishable{};
    Lanes spawning{};
    for (int age = life_.max_age; age > 0; --age, staying = Lanes{}) {
      const Lanes alive =
          load(numbers + kLanes * (age - 1)) * (age > first_fished ? fished : spared) + staying;
      store(alive, numbers + kLanes * age);
      if (age >= first_fished) fishable += alive * weights[age];
      if (age >= first_mature) spawning += alive * weights[age];
    }
    const double h = life_.steepness;
    const Lanes d = spawning / unfished_spawning_;
    const Lanes recruits = 4 * h * d / (1 - h + (5 * h - 1) * d);
    store(recruits, numbers);
    if (first_fished == 0) fishable += recruits * weights[0];
    return {spared * fishable, d};
  }

  LifeHistory life_;
  int first_age_;
  double survival_;
  std::vector<double> weights_;
  std::vector<double> unfished_;
  std::vector<double> numbers_;  ///< The lanes of each age in turn.
  std::vector<double> shares_;   ///< Room for their logs.
  double unfished_spawning_;
  double unfished_catchable_;
};

/// The best R0, and where it lies in the range searched, from 0 to ln 1000.
struct ScaledStock {
  AgeReduction stock;
  double position;
};

constexpr double kRangeOfR0 = 1000.0;

ScaledStock scale_to_samples(const LifeHistory& life, int first_age, const SampledHistory& data) {
  constexpr std::size_t kSteps = 40;
  AgedStock stock(life, first_age);
  // The range: the largest catch takes from all to a thousandth of the unfished stock.
  const double least_r0 = std::ranges::max(data.catches) / stock.unfished_catchable();
  const double top = std::log(kRangeOfR0);
  const auto start_at = [&](double position) {
    return AgeReduction{.r0 = least_r0 * std::exp(position), .has_plus_group = life.has_plus_group};
  };
  std::array<AgeReduction, kLanes> outcomes{};
  std::array<double, padded(kSteps + 1)> scanned{};
  for (std::size_t step = 0; step <= kSteps; step += kLanes) {
    for (std::size_t i = 0; i < kLanes; ++i)
      outcomes[i] = start_at(static_cast<double>(step + i) * (top / kSteps));
    stock.follow(data, outcomes);
    for (std::size_t i = 0; i < kLanes; ++i) scanned[step + i] = outcomes[i].misfit;
  }
  const auto misfit = [&](double position) {
    outcomes.fill(start_at(position));
    stock.follow(data, outcomes);
    return outcomes.front().misfit;
  };
  const double position =
      minimise_near_lowest(misfit, 0.0, top, std::span(scanned).first(kSteps + 1));
  if (!std::isfinite(misfit(position))) throw FitFailure("the age model cannot fit these data");
  return {outcomes.front(), position};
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
