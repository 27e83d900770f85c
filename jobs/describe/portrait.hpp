// What an operating model does before any procedure acts on it: its draws, reference points and
// history. The values come from the code that a run uses, so they are the run's.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "mse/simulation.hpp"

namespace seamark::mse {

/// One parameter's value in each simulation, for one fleet and group.
struct DrawnValues {
  om::Key key;
  int fleet;                  ///< -1 outside the fleet section.
  int group;                  ///< -1 if it is specified once for all groups.
  std::vector<double> first;  ///< Before any simulation was redrawn to reach its depletion.
  std::vector<double> used;
};

/// A row of historical years for each simulation.
using Histories = std::vector<std::vector<double>>;

/// To bound time and memory, it covers only the leading simulations of a large study. They are
/// drawn independently, so those are a random sample.
struct Portrait {
  /// The study must outlive it. Throws InputError if a simulation cannot be conditioned.
  Portrait(const Study& its_study, int threads);

  const Study& study;
  results::Layout layout;
  std::int64_t count;   ///< The simulations in `draws`, `values` and `capped_by_year`.
  std::int64_t traced;  ///< The simulations in `histories` and `unfished_vulnerable`.

  std::vector<DrawnValues> draws;
  /// One number for each simulation, by its path in a results file, such as "/reference/MSY".
  std::map<std::string, std::vector<double>> values;
  std::map<std::string, Histories> histories;  ///< Likewise, such as "/history/ssb".
  /// Likewise for each area, sex or fleet, such as "/history/landings_by_area".
  std::map<std::string, std::vector<Histories>> parts;
  std::vector<double> capped_by_year;       ///< The number of simulations with F at the cap.
  std::vector<double> unfished_vulnerable;  ///< VB0, with the first year's biology and gear.
  /// The first few simulations in full, with their index of total biomass observed.
  std::vector<std::unique_ptr<Simulation>> marked;
};

}  // namespace seamark::mse
