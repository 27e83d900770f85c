// The stock in equilibrium under a constant F, as one area, with one year's biology and gear.
#pragma once

#include <utility>
#include <vector>

#include "core/interpolant.hpp"
#include "om/equilibrium.hpp"

namespace seamark::om {

/// F is fully selected: dead(a), summed over fleets in their last historical proportions, is
/// scaled to a maximum of 1. No cap applies.
class PooledEquilibrium final : public Equilibrium {
 public:
  explicit PooledEquilibrium(const World& world);

  void set_year(int year, const Harvest& harvest) override;
  [[nodiscard]] CohortSums per_recruit(double f) override;
  [[nodiscard]] double eggs_per_recruit(double f) override;
  [[nodiscard]] Msy msy() override;
  [[nodiscard]] std::pair<double, double> biomass_at_msy() override;

 private:
  /// One sex.
  struct Life {
    const Growth* growth = nullptr;
    double m = 0.0;
    AtAge pattern;
    AtAge m_before;
    AtAge pattern_before;
    AtAge survival;
  };

  [[gnu::noinline]] void rebuild(const Harvest& harvest);
  [[nodiscard]] static Cohort cohort(const Life& life, double f);
  [[nodiscard]] CohortSums sums(Life& life, double f, bool with_yield) const;
  [[nodiscard]] double marginal_yield(double log_f);
  void climb();
  void survey();

  const World* world_;
  int oldest_;
  bool plus_group_;
  std::vector<Life> lives_;
  double max_dead_ = 0.0;  ///< What the patterns were divided by.
  Msy latest_;             ///< At the F last tried.
  Interpolant f_by_m_;     ///< FMSY against M, from other years with the present gear.
  double slope_ = -1.0;    ///< Of marginal_yield, at the last answer.
  bool solved_ = false;    ///< latest_ is this year's answer.
  bool one_peak_ = false;  ///< A survey with the present gear found a single peak.
};

}  // namespace seamark::om
