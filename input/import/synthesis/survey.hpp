// An index of the report as a survey of our yearly step.
#pragma once

#include "input/import/synthesis/gear.hpp"
#include "input/import/synthesis/indices.hpp"
#include "input/import/synthesis/steps.hpp"

namespace seamark::importer::synthesis {

struct FoldedSurvey {
  const Report& report;
  const IndexSeries& series;

  [[nodiscard]] bool all_year() const;
  [[nodiscard]] double timing() const;
  /// By age, what the index counts of one sex.
  ///
  ///   index = sum of N exp(-Z t) taken,   or of N taken (1 - exp(-Z d)) / (Z d) over a whole
  ///   season
  ///
  /// With Pope's harvest share u, 3.24 has N exp(-M t) (1 - u t / d) taken. A whole season is
  /// taken to be that at t = d / 2.
  /// A year without a value has the date of the next one, or else of the last.
  [[nodiscard]] Taken counted(const FoldedGroup& group, int year, int sex) const;
  /// The logarithm of what it counts in a year over what the report says that it does.
  [[nodiscard]] double misfit(const Folded& folded, int year) const;
  /// What it counts for each fish that our step has alive at the survey's time.
  [[nodiscard]] Taken per_fish(const FoldedGroup& group, int year, int sex) const;
  /// V_survey is at most 1, so it is divided by its highest value if need be. A survey by weight
  /// makes up for that in its weights. Returns the factor by which the index is left too small.
  double put_arrays(const Folded& folded, Assessment& made) const;
};

/// Finds the timing that 3.24 does not print. It is mid-season, the whole season, or the date that
/// gives the last Vuln_bio, whichever gives all the values best.
[[nodiscard]] IndexSeries with_found_timing(const Report& report, const Folded& folded,
                                            const IndexSeries& series);

}  // namespace seamark::importer::synthesis
