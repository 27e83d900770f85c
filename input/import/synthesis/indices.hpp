// The report's indices of abundance, as series with one value a year at most.
#pragma once

#include "input/import/assessment/assessment.hpp"
#include "input/import/synthesis/report.hpp"

namespace seamark::importer::synthesis {

inline constexpr int kSpawningUnits = 30;

struct IndexValue {
  double observed;
  double cv;
  double vulnerable;  ///< What the model has there, before catchability.
  double expected;
  double delay;  ///< Years into the season.
  int subseason;
};

/// One fleet's index in one season.
struct IndexSeries {
  const Fleet* fleet;
  int season;
  std::string name;
  std::map<int, IndexValue> by_year;
  bool all_season;
  bool is_dated;  ///< 3.24 dates every value at mid-season, whenever it was taken.
};

/// Remarks on the values and series that it leaves out.
[[nodiscard]] std::vector<IndexSeries> read_indices(const Report& report, Assessment& made);

}  // namespace seamark::importer::synthesis
