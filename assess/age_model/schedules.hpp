// Mortality, size and selectivity by age, at given values of the parameters.
#pragma once

#include <vector>

#include "assess/age_model/parameters.hpp"

namespace seamark::age_model {

/// The share of each age's fish in each cell of length, by age and then cell.
using LengthKey = std::vector<Reals>;

struct GroupSchedule {
  Reals m;  ///< Per year.
  Reals weight;
  Reals eggs;            ///< Weight times maturity.
  Reals catch_weight;    ///< With a growth curve and a pulse, that at mid-year.
  Reals unfished;        ///< Numbers at age for each recruit to the group.
  LengthKey gear_key;    ///< At the time of fishing. It is empty if there are no lengths.
  LengthKey sample_key;  ///< At the time of the length samples, if there are any.
  LengthKey sample_key_by_cell;
};

/// One gear's effect on one group.
struct Selection {
  Reals at_age;
  Reals at_length;  ///< By cell. It is empty for a curve at age.
  Reals sampled;    ///< Each age's mean of at_length under the samples' key.
};

class Schedules {
 public:
  /// `values` has one for each parameter.
  Schedules(const Specification& spec, const Parameters& parameters, const Reals& values);

  /// Years after the data have the last year's.
  [[nodiscard]] const Selection& selection(int gear, int year, int group) const;
  /// The selectivity at age with a shift, and a factor on the multiplier of small animals, that are
  /// not those of any year.
  [[nodiscard]] static Selection select(const Specification& spec, int gear,
                                        const Parameters::ByKey& keys, const Reals& values,
                                        const GroupSchedule& own, int group, const Real& shift,
                                        const Real& small_factor);

  std::vector<GroupSchedule> groups;

 private:
  struct OfGear {
    std::vector<std::vector<Selection>> distinct;  ///< Each is by group.
    std::vector<int> of_year;
  };

  std::vector<OfGear> gears_;
};

/// The edges of the cells over which curves at length are applied.
[[nodiscard]] inline const Values& cell_edges(const Specification& spec) {
  return spec.cell_edges.empty() ? spec.bin_edges : spec.cell_edges;
}

}  // namespace seamark::age_model
