// Selectivity, retention and discards: what a fleet's gear kills and lands.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "om/biology.hpp"
#include "om/selectivity.hpp"

namespace seamark::om {

/// One year's row of a given array, or null where a curve at length serves.
struct GivenRow {
  const double* values = nullptr;
  bool times_curve = false;  ///< Advice on large fish applies on top of it.

  bool operator==(const GivenRow&) const = default;
};

/// All that decides one fleet's effect on one group in one year.
struct GearRecipe {
  const Growth* growth = nullptr;
  bool pulse = false;  ///< Lengths and weights are then those at mid-year.
  Selectivity selectivity{};
  DoubleNormal retention{};
  double max_size = std::numeric_limits<double>::infinity();  ///< Nothing longer is retained.
  double discard_rate = 0.0;
  double discard_mortality = 0.0;
  // Given by age. Null where they are not.
  GivenRow selected{};
  GivenRow retained{};
  const double* discards_dying = nullptr;
  const double* catch_weight = nullptr;
  const double* landed_weight = nullptr;

  bool operator==(const GearRecipe&) const = default;
};

///   selected(a) = sum over l of p(l|a) selectivity(l)
///   kept(a)     = selected(a) (1 - DR) sum over l of p(l|a) retention(l)
///   dead(a)     = kept(a) + (selected(a) - kept(a)) Fdisc
///
/// Given rows take the place of the two sums, and of Fdisc.
struct Gear {
  GearRecipe recipe;
  std::uint64_t revision = 0;  ///< Rises with each build, so that caches can tell.
  /// Years whose curves are alike share them.
  using AtLength = std::shared_ptr<const std::vector<double>>;
  AtLength selectivity_at_length;
  AtLength retention_at_length;
  AtAge selected;
  AtAge kept;
  AtAge dead;
  AtAge landed_share;       ///< kept / dead
  AtAge weight;             ///< Of an animal when it is caught.
  AtAge landed_weight;      ///< The weight of one that is landed, times landed_share.
  AtAge vulnerable_weight;  ///< weight dead
  double max_dead = 0.0;

  /// Allocates only the first time, and for a curve that has changed.
  void build(const GearRecipe& wanted, const LengthGrid& lengths, int ages);
  /// The first part of `build`: the recipe, and the curves at length.
  void set_curves(const GearRecipe& wanted, const LengthGrid& lengths);
};

/// A fleet's own gear, before any advice, in every year and group.
[[nodiscard]] Schedule<Gear> make_gear(const Draws& draws, const Biology& biology, int fleet);

}  // namespace seamark::om
