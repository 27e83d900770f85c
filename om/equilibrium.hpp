// The stock in equilibrium under constant fishing, with one year's biology and gear.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "om/harvest.hpp"

namespace seamark::om {

struct Msy {
  double f = 0.0;      ///< Fully selected, per year.
  double yield = 0.0;  ///< Removals.
  double ssb = 0.0;
};

/// F is fully selected, fleets keep their last historical proportions, and no cap applies.
class Equilibrium {
 public:
  static constexpr double kLeastF = 1e-4;
  static constexpr double kMostF = 3.0;

  explicit Equilibrium(const World& world) : stamps_(world.shape.fleets * world.shape.groups) {}
  virtual ~Equilibrium() = default;

  /// Takes the year's biology and the gear in force.
  virtual void set_year(int year, const Harvest& harvest) = 0;

  /// Spawning biomass and removals per recruit, with this F everywhere.
  [[nodiscard]] virtual CohortSums per_recruit(double f) = 0;
  /// Spawning biomass per recruit alone.
  [[nodiscard]] virtual double eggs_per_recruit(double f) = 0;

  /// The highest equilibrium removals for F in kLeastF..kMostF. The search starts from earlier
  /// answers.
  [[nodiscard]] virtual Msy msy() = 0;
  /// Total and vulnerable biomass at the start of the year, at the last answer of msy().
  [[nodiscard]] virtual std::pair<double, double> biomass_at_msy() = 0;

 protected:
  /// Whether any gear, and so perhaps growth, differs from that at the last call.
  bool has_new_gear(const Shape& shape, const Harvest& harvest);

 private:
  std::vector<std::pair<const Gear*, std::uint64_t>> stamps_;  ///< Each gear and its revision.
};

/// The stock as one area, if its areas are alike and all fishing is continuous; otherwise by area.
[[nodiscard]] std::unique_ptr<Equilibrium> make_equilibrium(const World& world);

}  // namespace seamark::om
