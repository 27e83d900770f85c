// The stock in equilibrium under a constant F, as one area, with one year's biology and gear.
#pragma once

#include <utility>
#include <vector>

#include "om/harvest.hpp"

namespace seamark::om {

struct Msy {
  double f = 0.0;      ///< Fully selected, per year.
  double yield = 0.0;  ///< Removals.
  double ssb = 0.0;
};

/// F is fully selected: dead(a), summed over fleets in their last historical proportions, is
/// scaled to a maximum of 1. No cap applies.
class Equilibrium {
 public:
  static constexpr double kLeastF = 1e-4;
  static constexpr double kMostF = 3.0;

  explicit Equilibrium(const World& world);

  /// Takes the year's biology and the gear in force.
  void set_year(int year, const Harvest& harvest);

  /// Spawning biomass and removals per recruit.
  [[nodiscard]] CohortSums per_recruit(double f);
  /// Spawning biomass per recruit alone.
  [[nodiscard]] double eggs_per_recruit(double f);
  /// Total and vulnerable biomass per recruit, at the start of the year.
  [[nodiscard]] std::pair<double, double> biomass_per_recruit(double f);

  /// The highest equilibrium removals for F in kLeastF..kMostF. The search starts from the last
  /// answer.
  [[nodiscard]] Msy msy();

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
  struct GearStamp {
    const Gear* gear = nullptr;
    std::uint64_t revision = 0;
  };

  void rebuild(const Harvest& harvest);
  [[nodiscard]] static Cohort cohort(const Life& life, double f);
  [[nodiscard]] CohortSums sums(Life& life, double f, bool with_yield) const;
  [[nodiscard]] double marginal_yield(double log_f);
  void climb(double start);
  void survey();

  const World* world_;
  int oldest_;
  bool plus_group_;
  std::vector<Life> lives_;
  std::vector<GearStamp> stamps_;
  double max_dead_ = 0.0;  ///< What the patterns were divided by.
  Msy latest_;             ///< At the F last tried.
  double slope_ = -1.0;    ///< Of marginal_yield, at the last answer.
  bool solved_ = false;    ///< latest_ is this year's answer.
  bool one_peak_ = false;  ///< A survey with the present gear found a single peak.
};

}  // namespace seamark::om
