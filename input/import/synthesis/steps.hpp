// The steps that turn a report into the terms of a study.
#pragma once

#include "input/import/assessment/assessment.hpp"
#include "input/import/synthesis/fold.hpp"

namespace seamark::importer::synthesis {

/// The relative error that is expected, given that a report has six digits.
inline constexpr double kExact = 1e-4;

/// Every historical year, and then one that stands for the future.
struct Folded {
  std::vector<FoldedYear> years;
  FoldSource future;
  bool has_benchmark_rows = false;
  bool has_benchmark_mix = false;
};

/// `forecast` is Forecast-report.sso, or null. It mends the report's known faults in fecundity.
[[nodiscard]] Folded fold_report(Report& report, const SectionedText* forecast, Assessment& made);

void put_stock(const Report& report, const Folded& folded, Assessment& made);
void put_growth(const Report& report, Assessment& made);
void put_areas(const Report& report, Assessment& made);
/// Returns why the curve's MSY cannot be compared with the report's, or nothing.
std::string put_recruitment(const Report& report, Assessment& made);
void put_fleets(const Report& report, const Folded& folded, Assessment& made);
/// The real catches and indices.
void put_data(const Report& report, const Folded& folded, Assessment& made);
void put_msy(const Report& report, const Folded& folded, std::string obstacle, Assessment& made);

/// The tolerance for the history. Seasons cannot be folded exactly if fish move between them.
[[nodiscard]] inline double history_tolerance(const Report& report) {
  return report.seasons() > 1 ? 0.01 : kExact;
}

}  // namespace seamark::importer::synthesis
