// The stock in equilibrium with an F of its own in each area.
#pragma once

#include <vector>

#include "om/equilibrium.hpp"

namespace seamark::om {

/// Survival and catch at age come from the yearly step itself, applied to one animal of each age,
/// so pulses and movement count as they do in a projection. MSY is the best over all the areas'
/// rates, and FMSY is their mean, weighted by size.
class AreaEquilibrium final : public Equilibrium {
 public:
  explicit AreaEquilibrium(const World& world);

  void set_year(int year, const Harvest& harvest) override;
  [[nodiscard]] CohortSums per_recruit(double f) override;
  [[nodiscard]] double eggs_per_recruit(double f) override;
  [[nodiscard]] Msy msy() override;
  [[nodiscard]] std::pair<double, double> biomass_at_msy() override;

 private:
  void fish_area(int area, double f);
  /// Eggs and yield per recruit at the rates last set, without slopes.
  CohortSums settle();
  CohortSums at_one_f(double f);
  Msy at_best_rates();

  const World* world_;
  Harvest harvest_;
  Population each_age_;
  AgeRows numbers_;  ///< Per recruit.
  AtAge scratch_;
  std::vector<double> unit_peak_;   ///< By area: the joint peak with each fleet's rate at its mix.
  std::vector<double> best_log_f_;  ///< By area; empty before the first search.
  Msy best_;
  bool solved_ = false;
};

}  // namespace seamark::om
