// One year's fishing and natural mortality in one area.
#pragma once

#include <vector>

#include "assess/age_model/schedules.hpp"

namespace seamark::age_model {

/// What one fleet did in one year.
struct Landing {
  Real rate;    ///< F per year, or a pulse's u.
  Real weight;  ///< The catch.
  /// By sex and age, the numbers caught for each unit of the rate. They have shares even if it is
  /// 0.
  std::vector<Reals> exposed;
  bool is_capped = false;
};

/// One group in one year.
struct Cohorts {
  Reals numbers;  ///< At the start of the year.
  Reals fishing;  ///< The fleets' rates times their selectivity.
  Reals survival;
};

class Ground {
 public:
  /// `stock` is by group, and has its numbers.
  Ground(const Specification& spec, const Schedules& schedules, int year, int area,
         std::vector<Cohorts>& stock);

  /// The positions of the fleets that fish here.
  [[nodiscard]] const std::vector<int>& fleets() const { return fleets_; }

  /// These take a value for each of those fleets, and complete the area's cohorts.
  [[nodiscard]] std::vector<Landing> fish_at(const Reals& rates);
  [[nodiscard]] std::vector<Landing> fish_for(const Values& catches);

 private:
  [[nodiscard]] const Reals& selectivity(std::size_t fleet, int sex) const;
  [[nodiscard]] std::vector<Landing> pulse_for(const Values& catches);
  [[nodiscard]] std::vector<Landing> solve_for(const Values& catches);
  /// Each fleet's catch at these values of F, and their derivatives, fleet after fleet.
  void try_f(const Values& f, Values& catches, Values& slopes) const;

  const Specification& spec_;
  const Schedules& schedules_;
  int year_;
  int area_;
  std::vector<Cohorts>& stock_;
  std::vector<int> fleets_;
};

}  // namespace seamark::age_model
