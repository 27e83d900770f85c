// The steps that turn a saved operating model into a study.
#pragma once

#include <set>
#include <string>
#include "input/import/draft.hpp"
#include "input/import/msetool/saved_model.hpp"

namespace seamark::importer {

struct Conversion {
  const SavedModel& saved;
  Assessment made{};
  std::set<std::string> replaced{};  ///< The keys whose slots must not reach the study.
  std::set<std::string> handled{};   ///< The custom parameters that have been dealt with.
  int areas = 2;

  /// Gives a key a value for each simulation, in place of its slot.
  void put_column(const std::string& key, const BySimulation& column);
  void put_array(const std::string& key, const BySimulation& array, const std::vector<int>& axes);
  void put_schedule(const std::string& key, const BySimulation& schedule);
  void put_closures(const std::vector<Closure>& closures);
  /// Passes over those of these custom parameters that are given, and says why.
  void leave_out(const std::vector<std::string>& names, const std::string& consequence);
};

// In order.
void take_biology(Conversion& work);
void take_gear(Conversion& work);
void take_areas(Conversion& work);
void take_other_cpars(Conversion& work);
void take_slots(Conversion& work);
void take_closures(Conversion& work);
void take_data_object(Conversion& work);
/// Fills `reported` from MSEtool's own equations, if the history is fixed.
void report_history(const SavedModel& saved, Assessment& made);

}  // namespace seamark::importer
