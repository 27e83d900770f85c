// MSEtool's unfished stock, from the arrays of a saved model.
#pragma once

#include <vector>
#include "input/import/msetool/saved_model.hpp"

namespace seamark::importer {

class SavedBiology {
 public:
  explicit SavedBiology(const SavedModel& saved);

  /// Whether arrays give mortality, weight and maturity. Nothing else may be called without them.
  [[nodiscard]] bool is_given() const { return m && weight && maturity; }
  [[nodiscard]] double eggs(int sim, int age, int year) const;
  /// The share of recruits that reaches each age, in equilibrium with a year's M.
  [[nodiscard]] std::vector<double> survivorship(int sim, int year) const;
  /// SSB0 / R0, as a mean over the years from the first to the one after a50. MSEtool counts
  /// age 0 here, although not in any year's SSB.
  [[nodiscard]] double unfished_eggs(int sim, double a50, int youngest = 0) const;
  /// MSEtool's age at 50% maturity in the first year.
  [[nodiscard]] double a50(int sim) const;
  /// The first age at which the first year's maturity reaches a level, on straight lines.
  [[nodiscard]] double age_at_maturity(int sim, double level) const;

  const BySimulation& m;
  const BySimulation& weight;
  const BySimulation& maturity;
  const BySimulation& fecundity;
  BySimulation spawn_time;
  bool plus_group;

 private:
  const SavedModel& saved_;
};

}  // namespace seamark::importer
