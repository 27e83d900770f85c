// One simulation's reference points.
#pragma once

#include <array>
#include <vector>

#include "om/equilibrium.hpp"

namespace seamark::om {

inline constexpr std::array<int, 5> kSprPercents{20, 30, 40, 50, 60};
/// The per-recruit points are infinite where no F up to this one reaches them.
inline constexpr double kMostReferenceF = 10.0;

struct References {
  /// `history_end` is the population once the last historical year has been fished.
  References(const World& world, const Population& history_end);

  std::vector<Msy> msy_by_year;            ///< With the fleets' own gear.
  std::vector<double> unfished_eggs;       ///< Spawning biomass per recruit at F = 0, by year.
  std::vector<double> unfished_ssb;        ///< By year: no fishing ever, the same recruitment.

  /// Means over n = ceil(a50) years, starting floor(n / 2) years before the last historical one.
  Msy msy;
  double bmsy = 0.0;
  double vulnerable_bmsy = 0.0;  ///< Weighted by dead(a), as the fleets' vulnerable biomass is.

  // In the last historical year.
  double f01 = 0.0;     ///< Where the slope of yield per recruit is a tenth of that at F = 0.
  double fmax = 0.0;    ///< Where it is zero.
  double fcrash = 0.0;  ///< Where equilibrium recruitment is zero.
  std::array<double, kSprPercents.size()> f_spr{};

  /// RefY: the highest mean removals over the last five projection years that a constant fully
  /// selected F can give.
  double reference_yield = 0.0;
};

}  // namespace seamark::om
