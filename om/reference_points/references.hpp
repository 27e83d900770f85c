// One simulation's reference points.
#pragma once

#include <array>
#include <vector>

#include "om/reference_points/equilibrium.hpp"
#include "om/reference_points/fleet_mix.hpp"
#include "om/reference_points/realised_spr.hpp"

namespace seamark::om {

inline constexpr std::array<int, 5> kSprPercents{20, 30, 40, 50, 60};
/// The per-recruit points are infinite where no F up to this one reaches them.
inline constexpr double kMostReferenceF = 10.0;

struct References {
  explicit References(const World& world);

  /// The spawning potential ratio of a year that was fished at this F. The equilibrium must be set
  /// to the same year, and the mix measured in it.
  [[nodiscard]] double spr(Equilibrium& equilibrium, const FleetMix& mix, const Harvest& harvest,
                           int year, double f) const {
    if (!(f > 0.0)) return 1.0;
    if (changing_mix != nullptr)
      return realised_eggs_per_recruit(*changing_mix, harvest, year) / unfished_eggs[year];
    const double as_in_references = equilibrium.eggs_per_recruit(f);  // Which may leave a trace.
    return (mix.has_moved() ? mix.eggs_per_recruit(year, f) : as_in_references) /
           unfished_eggs[year];
  }

  /// Whether finding an SPR moves the start of the next search for MSY. It must then be found even
  /// if it is not wanted, or leaving it out would change the last bits of other results.
  bool spr_leaves_a_trace;
  const World*
      changing_mix;  ///< The world, if its fleets' proportions change; see has_changing_mix.
  std::vector<Msy> msy_by_year;       ///< With the fleets' own gear.
  std::vector<double> unfished_eggs;  ///< Spawning biomass per recruit at F = 0, by year.

  /// Means over MSY_years, or else over n = ceil(a50) years, starting floor(n / 2) years before the
  /// last historical one.
  Msy msy;
  double bmsy = 0.0;
  double vulnerable_bmsy = 0.0;  ///< Weighted by dead(a), as the fleets' vulnerable biomass is.

  double fmsy_met = 0.0;  ///< See StockAtMsy.

  // In the last historical year.
  double f01 = 0.0;     ///< Where the slope of yield per recruit is a tenth of that at F = 0.
  double fmax = 0.0;    ///< Where it is zero.
  double fcrash = 0.0;  ///< Where equilibrium recruitment is zero.
  std::array<double, kSprPercents.size()> f_spr{};

  double reference_yield = 0.0;  ///< Set once history has been run.
};

/// RefY: the highest mean removals over the last five projection years that a constant fully
/// selected F can give, from the population at the end of history.
[[nodiscard]] double reference_yield(const Population& history_end, double fmsy);

}  // namespace seamark::om
