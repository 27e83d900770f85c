// The stock in equilibrium under constant fishing, with one year's biology and gear.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "om/harvest.hpp"
#include "om/reference_points/msy_search.hpp"

namespace seamark::om {

/// At the start of the year.
struct StockAtMsy {
  double biomass;
  double vulnerable;  ///< Weighted by dead(a), as the fleets' vulnerable biomass is.
  /// The F that the animals meet: its mean over areas by vulnerable biomass, rather than by size.
  double f_met;
};

/// F is on the scale of the reported F, fleets keep the proportions of the reference mix unless
/// they are given others, and maxF does not apply.
class Equilibrium {
 public:
  explicit Equilibrium(const World& world) : stamps_(world.shape.fleets * world.shape.groups) {}
  virtual ~Equilibrium() = default;

  /// Replaces the reference mix. It must come before the first year is set, and must outlive this.
  void set_mix(std::span<const double> mix) { mix_ = mix; }

  /// Takes the year's biology and the gear in force.
  virtual void set_year(int year, const Harvest& harvest) = 0;

  /// Spawning biomass and removals per recruit, at this F.
  [[nodiscard]] virtual CohortSums per_recruit(double f) = 0;
  /// Spawning biomass per recruit alone.
  [[nodiscard]] virtual double eggs_per_recruit(double f) = 0;

  /// The highest equilibrium removals for F in kLeastF..kMostF. The search starts from earlier
  /// answers.
  [[nodiscard]] virtual Msy msy() = 0;
  /// At the last answer of msy().
  [[nodiscard]] virtual StockAtMsy stock_at_msy() = 0;

 protected:
  /// Whether any gear, and so perhaps growth, differs from that at the last call.
  bool has_new_gear(const Shape& shape, const Harvest& harvest);
  [[nodiscard]] double mix_of(const World& world, int fleet) const {
    return mix_.empty() ? world.fleets[fleet].mix : mix_[fleet];
  }

 private:
  std::span<const double> mix_;
  std::vector<std::pair<const Gear*, std::uint64_t>> stamps_;  ///< Each gear and its revision.
};

/// The stock as one area, if its areas are alike and are fished evenly and continuously; otherwise
/// by area.
[[nodiscard]] std::unique_ptr<Equilibrium> make_equilibrium(const World& world,
                                                            const EffortMap& map);
[[nodiscard]] inline std::unique_ptr<Equilibrium> make_equilibrium(const World& world) {
  return make_equilibrium(world, world.effort_map);
}

}  // namespace seamark::om
