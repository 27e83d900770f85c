// What a Stock Synthesis report says, in its own terms. Numbers are thousands, weights kg, and
// catches tonnes. Seasons, areas, sexes and ages count from 0; the report's other numbers are kept.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>
#include "formats/sectioned_text.hpp"

namespace seamark::importer::synthesis {

using Values = std::vector<double>;

inline constexpr int kLastYear = 9999;
inline constexpr int kMostParts = 500;  ///< Fleets, morphs, growth patterns or settlements.

/// Rows by age or length. A report lists many of them only in the years when they change.
class RowsByYear {
 public:
  using Key = std::array<int, 5>;

  void put(const Key& key, int year, Values row) { rows_[key][year] = std::move(row); }
  /// The latest row up to this year, or null.
  [[nodiscard]] const Values* latest(const Key& key, int year) const;
  /// The row of this very year, or null.
  [[nodiscard]] const Values* of_year(const Key& key, int year) const;
  [[nodiscard]] bool empty() const { return rows_.empty(); }

 private:
  std::map<Key, std::map<int, Values>> rows_;
};

/// The fish of one sex, growth pattern, settlement and platoon.
struct Morph {
  int number = 0;
  int sex = 0;
  int pattern = 0;
  int settlement = 0;
  int birth_season = 0;

  bool operator==(const Morph&) const = default;
};

/// A fishery or a survey.
struct Fleet {
  int number = 0;
  std::string name;
  int area = 0;
  bool is_bycatch = false;
  bool counts_catch = false;  ///< Its observed catch is in numbers.
  bool all_season = false;    ///< Its index is of the season's mean numbers.
  int index_units = 1;        ///< 0 numbers, 1 biomass, 2 effort, and 30 or more special.
  bool normal_error = false;
  bool discards = false;
  std::vector<Values> f{};  ///< By year and season: F per year, or Pope's harvest rate.
  Values removals{};        ///< By year, as are the next two.
  Values landings{};
  Values observed{};

  [[nodiscard]] bool fishes() const;
  [[nodiscard]] bool lands() const;
};

struct Report {
  explicit Report(const SectionedText& source) : text(&source) {}

  const SectionedText* text;
  int first_year = kLastYear;
  int last_year = 0;
  int areas = 1;
  int sexes = 1;
  int ages = 0;
  Values durations;  ///< Of the seasons, in years.
  int spawning_season = 0;
  double spawning_delay = 0.0;  ///< Years into that season.
  double spawning_share = 1.0;  ///< Below 1 if one sex stands for both, but only females count.
  bool popes = false;
  bool empirical_weights = false;
  int mid_subseason = 2;
  std::vector<Morph> morphs;
  std::vector<Fleet> fleets;
  std::vector<std::pair<std::string, double>> parameters;
  Values ssb;  ///< By year.
  Values biomass;

  RowsByYear numbers;    ///< By morph, season and area.
  RowsByYear mortality;  ///< By pattern, sex, settlement, season and area.
  RowsByYear weights;    ///< By morph and season.
  RowsByYear fecundity;  ///< By morph.
  /// By the report's factor, and then by fleet, morph and season; or by fleet and sex for lengths.
  std::map<std::string, RowsByYear, std::less<>> gear;
  /// By morph, season and subseason; then by length from the shortest, and by age.
  std::map<std::array<int, 3>, std::vector<Values>> length_keys;
  std::map<std::array<int, 2>, Values> weight_at_length;  ///< By pattern and sex.

  [[nodiscard]] int years() const { return last_year - first_year + 1; }
  [[nodiscard]] int seasons() const { return static_cast<int>(durations.size()); }
  [[nodiscard]] int groups() const { return sexes * areas; }
  /// The year whose rows hold the averages that the reference points use.
  [[nodiscard]] int benchmark_year() const { return first_year - 3; }
  [[nodiscard]] int virgin_year() const { return first_year - 2; }
  [[nodiscard]] double start_of(int season) const;
  [[nodiscard]] double spawning_time() const;
  /// Pope's F of a yearly model is our pulse fishing.
  [[nodiscard]] bool is_pulse() const { return popes && seasons() == 1; }

  /// These refuse the report if it lacks the row.
  [[nodiscard]] const Values& required(const Values* row, std::string_view what, int year) const;
  [[nodiscard]] const Values& numbers_of(const Morph& morph, int year, int season, int area) const;
  [[nodiscard]] const Values& mortality_of(const Morph& morph, int year, int season,
                                           int area) const;
  /// Fish of age 0, when they settle. A sex of -1 is both.
  [[nodiscard]] double recruits(int year, int area, int sex = -1) const;
  [[nodiscard]] double recruits(int year) const;
};

/// The seasons, fleets, parameters and time series.
void read_layout(Report& report);
/// The tables by age and length. The layout must have been read.
void read_schedules(Report& report);

}  // namespace seamark::importer::synthesis
