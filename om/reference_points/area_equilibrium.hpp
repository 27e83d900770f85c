// The stock in equilibrium, area by area.
#pragma once

#include <span>
#include <vector>

#include "om/fishery.hpp"
#include "om/reference_points/equilibrium.hpp"

namespace seamark::om {

/// Whether the study states the fleets' mix, and confines some of them. Each then fishes only where
/// it may.
[[nodiscard]] bool has_own_grounds(const Model& model);

/// Survival and catch at age come from the yearly step itself, applied to one animal of each age,
/// so pulses and movement count as they do in a projection. Fishing is spread as the map says, and
/// is scaled so that Harvest::apical_f is the F asked for.
class AreaEquilibrium final : public Equilibrium {
 public:
  AreaEquilibrium(const World& world, const EffortMap& map);

  void set_year(int year, const Harvest& harvest) override;
  [[nodiscard]] CohortSums per_recruit(double f) override;
  [[nodiscard]] double eggs_per_recruit(double f) override { return at_f(f).eggs; }
  [[nodiscard]] Msy msy() override;
  [[nodiscard]] StockAtMsy stock_at_msy() override;

  /// Eggs and yield per recruit, without slopes.
  [[nodiscard]] CohortSums at_f(double f);
  /// The same with every fleet's rate at its mix times the area's level.
  [[nodiscard]] CohortSums at_levels(std::span<const double> levels);

 private:
  void set_rates(double scale);
  /// Returns the share of that F which could be reached.
  double fish_at(double f);
  /// Eggs and yield per recruit from the survival that the last fishing left.
  CohortSums settle();
  /// Sets moves_ to what would bring shares_ to the fleets' choice. Returns the largest.
  double find_moves();
  [[nodiscard]] double next_part(double part) const;

  const World* world_;
  EffortMap map_;
  Fishery fishery_;
  Population each_age_;
  Population per_recruit_;
  AtAge scratch_;
  // By fleet and area.
  std::vector<double> grounds_;
  std::vector<double> shares_;  ///< Of a fleet's effort, as it chooses.
  std::vector<double> moves_;
  std::vector<double> last_moves_;
  MsySearch search_;
};

}  // namespace seamark::om
