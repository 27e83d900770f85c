// The stock through the years, at given values of the parameters.
#pragma once

#include <vector>

#include "assess/age_model/fishing.hpp"

namespace seamark::age_model {

/// The stock's series run on to the start of the year after the data.
struct History {
  /// With `solves_f`, each F takes its catch even if the specification estimates it.
  History(const Specification& spec, const Parameters& parameters, const Schedules& schedules,
          const Reals& values, bool solves_f);

  Real ssb0;
  Reals mean_shares;          ///< Each area's share of the recruits, before deviations.
  std::vector<Reals> shares;  ///< By year and area.
  Reals initial_multipliers;  ///< On the first year's numbers, by age.
  Reals multipliers;          ///< On recruitment.
  Reals ssb;
  Reals recruits;
  std::vector<std::vector<Cohorts>> stock;     ///< By year and group.
  std::vector<std::vector<Landing>> landings;  ///< By fleet and year.
};

}  // namespace seamark::age_model
