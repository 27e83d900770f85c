// Growth, maturity and natural mortality, by year and group.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "om/ages.hpp"
#include "om/kernels.hpp"
#include "om/length_key.hpp"
#include "om/model/draws.hpp"

namespace seamark::om {

/// 1 / (1 + 19^(-(x - x50) / (x95 - x50))). If x95 is not above x50, a step that is 0.5 at x50.
[[nodiscard]] double logistic(double x, double x50, double x95);

/// All that decides one group's size and maturity at age in one year. What the model lacks is 0.
struct LifeHistory {
  double linf;
  double k;  ///< Per year.
  double t0;
  double length_cv;
  double weight_a;
  double weight_b;
  double l50;         ///< L50 Linf(y) / Linf
  double l95;         ///< l50 + L50_95, or 0.99 Linf(y) if that exceeds Linf(y)
  double age_mature;  ///< If above 0, all are mature from this age, and it gives l50 and l95.
  bool spawns;        ///< False for males.

  /// The year's rows of the given arrays, or null where the curves serve.
  struct Given {
    const double* m;
    const double* length;
    const double* weight;
    const double* maturity;
    const double* eggs;
    bool operator==(const Given&) const = default;
  } given;

  bool operator==(const LifeHistory&) const = default;

  /// L(a) = max(0, Linf (1 - exp(-K (a - t0))))
  [[nodiscard]] double length_at(double age) const {
    return std::fmax(0.0, -linf * std::expm1(-k * (age - t0)));
  }
  /// The inverse of length_at.
  [[nodiscard]] double age_at(double length) const { return t0 - std::log1p(-length / linf) / k; }
  /// W = a L^b
  [[nodiscard]] double weight_at(double length) const {
    return weight_a * std::pow(length, weight_b);
  }
};

/// Values at the start of the year, except those named mid-year.
struct Growth {
  LifeHistory life;
  int ages = 0;
  double a50 = 0.0;  ///< The age at l50, kept within 0..maxage - 1.
  AtAge length;
  AtAge weight;
  AtAge maturity;
  AtAge eggs;             ///< Weight times maturity; 0 at age 0 and for males.
  AtAge m_shape;          ///< M at age relative to the year's M.
  AtAge mid_year_length;  ///< Empty unless a fleet fishes in a pulse or lengths are sampled.
  AtAge mid_year_weight;  ///< Likewise.

  double given_m = 0.0;  ///< The mean of M_ageArray over the ages from a50, if it is given.

  /// At the start of the year or at mid-year. It is built when it is first wanted, because a model
  /// that is given by age may have a Growth for every year, and need none of their keys.
  [[nodiscard]] const LengthKey& key(const LengthGrid& lengths, bool mid_year = false) const;

  mutable std::array<std::optional<LengthKey>, 2> keys{};
};

class Biology {
 public:
  explicit Biology(const Draws& draws);

  [[nodiscard]] const Growth& growth(int year, int group) const { return growth_.at(year, group); }
  /// Natural mortality, per year.
  [[nodiscard]] double m(int year, int group) const { return vitals(year)[group].m; }
  /// By group.
  [[nodiscard]] const Vitals* vitals(int year) const { return &vitals_[year * groups_]; }
  /// The ages that survivors grow into, and the one that keeps its own; see Ageing.
  [[nodiscard]] const double* ages_reached() const { return reached_.data(); }
  [[nodiscard]] const double* ages_held() const { return held_.data(); }
  [[nodiscard]] const LengthGrid& lengths() const { return lengths_; }
  /// The share of the year that has passed at spawning.
  [[nodiscard]] double spawn_time() const { return spawn_time_; }

 private:
  void discount_eggs(int ages);

  int groups_;
  double spawn_time_;
  std::vector<std::vector<double>> linf_;  ///< By group and year.
  LengthGrid lengths_;
  Schedule<Growth> growth_;
  std::vector<Vitals> vitals_;
  AgeRows later_eggs_;  ///< By year and group. Empty if spawning is at the start of the year.
  AtAge reached_;
  AtAge held_;
};

}  // namespace seamark::om
