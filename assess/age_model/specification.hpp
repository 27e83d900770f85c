// An age-structured model and the data that it is fitted to. See docs/fit-model.md.
//
// Ages run from 0, and the last is a plus group. Years are positions from 0. NaN is a missing
// value.
#pragma once

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "assess/age_model/real.hpp"

namespace seamark::age_model {

/// The parts of the objective.
// clang-format off
enum Part { kCatch, kIndices, kAges, kLengths, kMeanWeight, kRecruitment, kShares, kShifts, kPriors,
            kPartCount };
inline constexpr std::array<const char*, kPartCount> kPartNames{
    "catch", "indices", "ages", "lengths", "mean_weight", "recruitment", "shares", "shifts",
    "priors"};
// clang-format on

struct Prior {
  double mean;
  double sd;
};

struct Coefficient {
  double value = NAN;  ///< If it is estimated, where the search starts; NaN to judge by the data.
  bool estimated = false;
  std::optional<Prior> prior = {};
};

/// A coefficient that may differ between groups.
struct ByGroup {
  std::vector<Coefficient> distinct;
  std::vector<std::string> labels = {""};  ///< Of each of those, such as "female:2".
  std::vector<int> of_group = {};          ///< Positions in `distinct`. Empty if there is one.

  [[nodiscard]] int position(int group) const { return of_group.empty() ? 0 : of_group[group]; }
};

/// Coefficients under the names that a study gives them.
using Keys = std::map<std::string, ByGroup>;

/// From `first` up to but not including `end`.
struct Span {
  int first = 0;
  int end = 0;

  [[nodiscard]] bool holds(int position) const { return position >= first && position < end; }
  [[nodiscard]] int size() const { return end > first ? end - first : 0; }
};

/// Normal deviations, one for each year of a span.
struct Deviations {
  Span years;
  double sd = 0.0;
};

/// One sex in one area. Values by age are those at the start of the year.
struct Group {
  double sex_share = 1.0;  ///< Of the area's recruits.
  Values m_shape;          ///< Natural mortality over Specification::m.
  Values maturity;         ///< 0 at age 0, and for males.
  /// These three are empty if there is a growth curve. The last two may be so anyway.
  Values weight;
  Values length;
  Values length_sd;
  double weight_a = 0.0;  ///< With a growth curve, weight = a length^b.
  double weight_b = 0.0;

  bool operator==(const Group&) const = default;
};

struct Gear {
  enum class Form { given, logistic_age, gear, logistic_length };

  std::string name;
  Form form = Form::gear;
  Values at_age = {};  ///< If it is given.
  /// a50 and a95; or L5, LFS, Vmaxlen and Linf; or SL50, SL95 and those of a dome. A curve at
  /// length may also have sel_scale and the keys of the multiplier on small animals.
  Keys keys = {};
  Deviations shifts = {};         ///< Of the curve along the lengths, in each group.
  Deviations small_changes = {};  ///< The yearly steps of ln(that multiplier), in each group.

  [[nodiscard]] bool is_at_length() const {
    return form == Form::gear || form == Form::logistic_length;
  }
};

struct Sample {
  int year = 0;
  double size = 0.0;  ///< Effective.
  Values shares;      ///< By age or length bin. If it is `by_sex`, the males follow the females.
  bool by_sex = false;
  /// For each sex in it, the classes that are left when the sparse ends are pooled. It may be
  /// empty.
  std::vector<Span> kept = {};

  /// Pools the classes at each end, until that end has at least this share of the sample.
  void pool_sparse_ends(double least);
  /// Moves the values beyond the kept classes into the nearest of them.
  template <class T>
  void pool(std::vector<T>& values) const {
    for (std::size_t sex = 0; sex < kept.size(); ++sex) {
      const int classes = static_cast<int>(values.size() / kept.size());
      T* own = &values[sex * classes];
      for (int i = 0; i < classes; ++i) {
        if (kept[sex].holds(i)) continue;
        own[i < kept[sex].first ? kept[sex].first : kept[sex].end - 1] += own[i];
        own[i] = 0.0;
      }
    }
  }
};

/// A value and its sd for each year. Both are empty if there are no such data.
struct Observations {
  Values values;
  Values sd;

  [[nodiscard]] bool has(int year) const { return !values.empty() && !std::isnan(values[year]); }
};

/// One gear's fishing in one area.
struct Fleet {
  std::string name;  ///< Empty if it is the only one.
  int gear = 0;
  int area = 0;
  Observations catches = {};  ///< In weight, for every year. The sd is on the log scale.
  std::vector<Sample> ages = {};
  std::vector<Sample> lengths = {};
  Observations mean_weight = {};

  /// A catch below 1e-9 of the mean counts as none.
  [[nodiscard]] std::vector<bool> years_fished() const;
};

struct Index {
  enum class Sees { all, mature, fleet };

  std::string name;
  Observations observed = {};  ///< The sd is on the log scale, and is empty if it is estimated.
  Sees sees = Sees::all;
  int gear = 0;                  ///< If it sees what a fleet does.
  Values at_age = {};            ///< A selectivity of its own, on top of that. It may be empty.
  std::optional<int> area = {};  ///< Unset for all of them.
  bool in_numbers = false;
  double timing = 0.0;  ///< The share of the year that has passed.
  std::optional<Prior> q_prior = {};
  double weight = 1.0;
};

enum class CatchMethod { estimated, solved, pulse };

struct Specification {
  int first_year = 1;
  int years = 0;
  int ages = 0;
  int sexes = 1;  ///< With two, sex 0 is female.
  int areas = 1;
  std::vector<Group> groups;
  Coefficient m;  ///< Per year. Its prior is lognormal, with the mean as its median.
  /// Linf, K, t0 and LenCV. With them, the keys and timing are those of the operating model.
  Keys growth;

  bool ricker = false;  ///< Otherwise Beverton-Holt.
  Coefficient h;
  double sigma_r = 0.6;
  bool bias_corrected = true;
  Span deviation_years;
  Span initial_ages;
  bool initial_shared = false;
  /// Multipliers on recruitment in years without an estimated deviation. Empty if they are all 1.
  Values other_multipliers;
  Values recruit_shares{1.0};  ///< By area.
  bool estimates_shares = false;
  Deviations share_deviations;

  CatchMethod method = CatchMethod::estimated;
  double max_f = 3.0;
  double max_harvest = 0.95;
  std::vector<Gear> gears;
  std::vector<Fleet> fleets;
  std::vector<Index> indices;
  bool q_weighted = true;

  Values bin_edges;   ///< Of the length samples. The first and last bins are open.
  Values cell_edges;  ///< The lengths over which curves are applied, if they are not those bins.
  bool lognormal_lengths = false;  ///< Punt and Kennedy's likelihood, in place of the multinomial.
  std::array<double, kPartCount> weights{1, 1, 1, 1, 1, 1, 1, 1, 1};

  [[nodiscard]] int group(int sex, int area) const { return sex * areas + area; }
  [[nodiscard]] int group_count() const { return sexes * areas; }
  /// Such as "female:2". It is empty if there is one group.
  [[nodiscard]] std::string group_label(int group) const;
  /// Such as "trawl in area 2". It is empty if there is one fleet.
  [[nodiscard]] std::string fleet_label(const Fleet& fleet) const;
  /// The same model without its last years of data. Spans of deviations end that much earlier.
  [[nodiscard]] Specification peeled(int dropped) const;
};

/// The class with the most fish, when the samples are pooled by their sizes.
[[nodiscard]] int modal_class(const std::vector<Sample>& samples);

/// The parts that are not empty, joined by colons.
[[nodiscard]] std::string joined_name(const std::vector<std::string>& parts);

}  // namespace seamark::age_model
