// One simulation's world: everything about it that no procedure can change.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "om/biology.hpp"
#include "om/gear.hpp"
#include "om/model/draws.hpp"
#include "om/recruitment.hpp"
#include "om/shape.hpp"
#include "om/space.hpp"
#include "om/unfished.hpp"

namespace seamark::om {

struct FleetWorld {
  Schedule<Gear> gear;
  std::vector<double> open;          ///< A row of areas for each year.
  std::vector<double> effort;        ///< E(y) in each historical year; empty if catch drives it.
  std::vector<double> catchability;  ///< In each projection year, relative to q.
  double targeting = 1.0;            ///< Spat_targ

  std::vector<double> catches;      ///< In each historical year; empty if effort drives it.
  std::vector<double> catch_split;  ///< A row of shares by area for each; empty if it has none.

  // Set by conditioning.
  double q = 0.0;
  double last_level = 0.0;  ///< Its level of fishing in the last historical year.
  /// Its level per unit of the fishery's F when all fleets keep the proportions of the last year
  /// with fishing.
  double mix = 0.0;
  std::vector<double> last_pull;  ///< Its effort by area in its last year, if its catch is by area.
  double tac_share = 1.0;
  std::vector<double> tac_split;  ///< By area; empty if it goes where it likes.
};

/// How fishing is spread over the areas in the equilibria behind the reference points:
///
///   rate(fleet, r) is in proportion to mix(fleet) ((1 - w) base(r) + w share(fleet, r) / size(r))
///
/// where share is what the fleet does of its own accord. See map_effort.
struct EffortMap {
  std::vector<double> base;  ///< With a mean of 1, weighted by size. Empty if it is 1 everywhere.
  double by_fleets = 0.0;    ///< w
};

/// Its parts point to each other, so it cannot be copied or moved.
struct World {
  World(const Model& specified, std::uint64_t seed, std::int64_t sim, int attempt);
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  /// Sets the stock's scale: unfished recruitment, and with it SSB0.
  void set_r0(double r0);
  [[nodiscard]] double b0() const { return stock_recruit.r0 * unfished.biomass; }

  /// Whether, with effort spread so, an equilibrium is that of one area fished all year.
  [[nodiscard]] bool is_one_area(const EffortMap& map) const {
    return !areas_differ && !shape.pulses && map.by_fleets == 0.0 && map.base.empty();
  }

  const Model& model;
  const Kernels& kernel = kernels();
  Shape shape;
  Draws draws;
  Biology biology;
  Space space;
  Unfished unfished;
  StockRecruit stock_recruit;
  std::vector<double> recruitment;  ///< Multipliers P; year y's is at maxage + y.
  std::vector<FleetWorld> fleets;
  /// Numbers at age per unit of R0 in the first year, before deviations. Set by conditioning, and
  /// only if the history starts in a fished equilibrium.
  std::optional<AgeRows> fished_start;
  std::vector<double> unfished_ssb;  ///< By year, with no fishing ever. Set by conditioning.
  EffortMap effort_map;              ///< Set by conditioning.
  bool areas_differ = false;         ///< In biology or gear, in any year.
  int redraws;  ///< How many worlds before this one could not reach their depletion.
};

}  // namespace seamark::om
