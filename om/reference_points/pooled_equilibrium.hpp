// The stock in equilibrium under a constant F, as one area, with one year's biology and gear.
#pragma once

#include <vector>

#include "om/reference_points/equilibrium.hpp"

namespace seamark::om {

/// F is fully selected: dead(a), summed over fleets in the proportions of the mix, is
/// scaled to a maximum of 1. No cap applies.
class PooledEquilibrium final : public Equilibrium {
 public:
  explicit PooledEquilibrium(const World& world);

  void set_year(int year, const Harvest& harvest) override;
  [[nodiscard]] CohortSums per_recruit(double f) override;
  [[nodiscard]] double eggs_per_recruit(double f) override;
  [[nodiscard]] Msy msy() override;
  [[nodiscard]] StockAtMsy stock_at_msy() override;

 private:
  /// One sex.
  struct Life {
    const Growth* growth = nullptr;
    double m = 0.0;
    double share = 1.0;  ///< Of the recruits.
    AtAge pattern;
    AtAge catch_weight;  ///< The fleets' mean, by their shares of the deaths.
    AtAge m_before;
    AtAge pattern_before;
    AtAge survival;
    // The same two sums up to the time of spawning. Empty if that is the start of the year.
    AtAge m_to_spawning;
    AtAge pattern_to_spawning;
  };

  [[gnu::noinline]] void rebuild(const Harvest& harvest);
  void weigh_catch(Life& life, const Harvest& harvest, int group) const;
  [[nodiscard]] static Cohort cohort(const Life& life, double f);
  [[nodiscard]] CohortSums sums(Life& life, double f, bool with_yield) const;
  [[nodiscard]] CohortSums spawning(Life& life, const Cohort& ages) const;
  [[nodiscard, gnu::noinline]] CohortSums later_spawning(Life& life, double f) const;

  const World* world_;
  int oldest_;
  bool plus_group_;
  std::vector<Life> lives_;
  double max_dead_ = 0.0;  ///< What the patterns were divided by.
  MsySearch search_;
};

}  // namespace seamark::om
