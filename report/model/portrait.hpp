// What an operating model does before any procedure acts on it: its draws, reference points and
// history.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "om/world.hpp"
#include "results/store/layout.hpp"

namespace seamark::report::describe {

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

/// The model, and what the page needs of its study.
struct Subject {
  const om::Model& model;
  std::int64_t nsim;
  std::string weight_unit;  ///< Either may be empty.
  std::string length_unit;
};

struct MarkedSimulation {
  std::int64_t index;
  std::unique_ptr<om::World> world;
  std::vector<double> observed_index;  ///< Of total biomass, in each historical year.
  /// Each survey's, by age in the last historical year.
  std::vector<std::vector<double>> survey_selectivity = {};
};

/// To bound time and memory, it covers only the leading simulations of a large study. They are
/// drawn independently, so those are a random sample.
struct Portrait {
  Subject study;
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
  std::vector<MarkedSimulation> marked;     ///< The first few.
};

}  // namespace seamark::report::describe
