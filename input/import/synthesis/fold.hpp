// Folds a year's seasons and morphs into one step for each sex and area.
#pragma once

#include "input/import/synthesis/report.hpp"

namespace seamark::importer::synthesis {

/// A morph with no fish counts as this many, so that an empty age still has schedules.
inline constexpr double kTrace = 1e-30;

/// One fleet's fishing of one sex, by age.
struct FoldedCatch {
  Values f;  ///< F per year, or the share that a pulse takes.
  Values weight;
  Values kept;  ///< The share of the dead that is landed.
  Values landed_weight;
};

/// One sex in one area, by age.
struct FoldedGroup {
  Values numbers;  ///< At the start of the year, or for age 0 when they settle.
  Values m;
  Values f;  ///< Of all the fleets.
  Values weight;
  Values fecundity;
  std::map<int, FoldedCatch> catches;      ///< By the number of each fleet in the area.
  std::map<std::array<int, 2>, Values> z;  ///< The report's own, by morph and season.

  /// The share that is alive at this time of the year in our step.
  [[nodiscard]] double survival_to(double time, int age, bool is_pulse) const;
  /// The mean of that over the year.
  [[nodiscard]] double mean_survival(int age, bool is_pulse) const;
};

/// By sex, and within it by area.
using FoldedYear = std::vector<FoldedGroup>;

/// The years whose rows are folded together. They differ only for the future.
struct FoldSource {
  int numbers_year;
  int biology_year;
  int gear_year;
  std::vector<Values> f;  ///< By fleet and season.
};

[[nodiscard]] FoldSource source_of_year(const Report& report, int year);
[[nodiscard]] FoldedYear fold_year(const Report& report, const FoldSource& source);
/// The spawning biomass of a folded year in our step.
[[nodiscard]] double spawning_biomass(const Report& report, const FoldedYear& year);

/// (1 - exp(-z)) / z: the mean share alive over a time in which the mortality is z.
[[nodiscard]] double mean_alive(double z);
/// A ratio of sums, which is 0 if there was nothing to sum.
[[nodiscard]] inline double ratio_of(double part, double whole) {
  return whole > 0.0 ? part / whole : 0.0;
}
/// Such as "/by_sex/female", or nothing if there is one sex.
[[nodiscard]] std::string sex_path(const Report& report, int sex);

}  // namespace seamark::importer::synthesis
