// An operating model as its user specified it: validated, with defaults filled in, and nothing
// yet drawn.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/errors.hpp"
#include "om/model/distribution.hpp"
#include "om/model/given_arrays.hpp"
#include "om/model/given_series.hpp"
#include "om/model/parameters.hpp"
#include "om/model/published.hpp"
#include "om/model/regimes.hpp"
#include "om/model/survey.hpp"

namespace seamark::om {

inline constexpr int kMostAreas = 64;

/// One key's value.
struct Parameter {
  /// Empty if unset, one entry for the whole stock, or one for each group. Integers and flags
  /// are fixed distributions.
  std::vector<Distribution> by_group;
  std::vector<double> list;   ///< The value of a list, matrix or table key.
  std::vector<double> given;  ///< From `cpars`: one value per simulation, in place of the draw.
  bool stated = false;        ///< Written by the user, as opposed to a default.
  bool stand_in = false;      ///< Marked by the user as a substitute for an unknown value.
  bool own_to_fleet = false;  ///< Given for this fleet alone, so drawn apart from the others.
  std::string why;
  Place place;  ///< Where it was written, or its section if it was not.

  [[nodiscard]] bool is_set() const { return !by_group.empty() || !list.empty() || !given.empty(); }
  /// The value of an integer or a flag.
  [[nodiscard]] int whole() const { return static_cast<int>(by_group.front().low); }
};

/// A value for each key, and any given series.
class Parameters {
 public:
  Parameter& operator[](Key key) { return keys_[static_cast<std::size_t>(key)]; }
  const Parameter& operator[](Key key) const { return keys_[static_cast<std::size_t>(key)]; }
  GivenSeries& operator[](Series series) { return series_[static_cast<std::size_t>(series)]; }
  const GivenSeries& operator[](Series series) const {
    return series_[static_cast<std::size_t>(series)];
  }

 private:
  std::array<Parameter, kKeyCount> keys_;
  std::array<GivenSeries, kSeriesCount> series_;
};

/// From this calendar year on, this share of an area is open, until a later entry replaces it.
struct Closure {
  int from = 0;
  int area = 0;  ///< Counted from 0.
  double open = 1.0;
  std::string why;
  bool stand_in = false;
};

struct Fleet {
  std::string name = "fleet";
  /// The keys of the fleet section, and the series Find and qvar. Other entries are unset.
  Parameters parameters;
  std::vector<Closure> closures;  ///< In order of year. They apply after `MPA`.
  bool pulse = false;             ///< Fishes all at once at mid-year, not through the year.

  /// Its history is `parameters[Key::catches].list`: for each year a total, or one value by area.
  [[nodiscard]] bool is_driven_by_catch() const { return parameters[Key::catches].is_set(); }
  [[nodiscard]] bool says_observed() const {
    return parameters[Key::observed].is_set() && parameters[Key::observed].whole() != 0;
  }
};

enum class TacBasis { landings, removals };

/// A population of groups (sex x area), fished by one or more fleets.
struct Model {
  std::string name;
  int sexes = 1;  ///< With two, sex 0 is female.
  int areas = 2;
  int ages = 0;  ///< maxage + 1.
  int nyears = 0;
  int proyears = 0;
  int current_year = 0;       ///< The calendar year of the last historical year.
  double max_f = 0.0;         ///< The cap on F at any age in any area, per year.
  double max_harvest = 0.95;  ///< The largest share of any age that a pulse can take.
  TacBasis tac_basis = TacBasis::landings;
  std::vector<double> bin_edges;  ///< Of the length bins, ascending: CAL_bins or its default.
  /// The keys and series of the stock, obs and imp sections. Fleet entries are unset.
  Parameters parameters;
  std::vector<Fleet> fleets;
  std::vector<Regime> regimes;  ///< In order of year.
  /// Those that are given, by the name of the fleet or survey, which is empty for the stock.
  std::map<std::pair<AgeArray, std::string>, GivenArray> arrays;
  std::vector<Survey> surveys;
  Published published;

  [[nodiscard]] int groups() const { return sexes * areas; }
  [[nodiscard]] int group(int sex, int area) const { return sex * areas + area; }
  [[nodiscard]] int fleet_count() const { return static_cast<int>(fleets.size()); }
  [[nodiscard]] int bins() const { return static_cast<int>(bin_edges.size()) - 1; }
  /// Years are counted from 0, through history and on into the projection.
  [[nodiscard]] int years() const { return nyears + proyears; }
  [[nodiscard]] int calendar_year(int year) const { return current_year - nyears + 1 + year; }

  [[nodiscard]] const GivenArray& array(AgeArray which, const std::string& owner = {}) const {
    static const GivenArray kNotGiven;
    const auto found = arrays.empty() ? arrays.end() : arrays.find({which, owner});
    return found == arrays.end() ? kNotGiven : found->second;
  }
  /// Whether it was written, even if it could not be read.
  [[nodiscard]] bool states(AgeArray which, const std::string& owner = {}) const {
    return arrays.contains({which, owner});
  }
  /// The multiplier that the regimes put on a series in a calendar year.
  [[nodiscard]] double shift_of(Series series, int year) const {
    double multiplier = 1.0;
    for (const Regime& regime : regimes) {
      if (regime.series == series && regime.from <= year) multiplier = regime.multiplier;
    }
    return multiplier;
  }

  /// False if arrays by age stand in for the growth curve.
  [[nodiscard]] bool has_lengths() const { return parameters[Key::Linf].is_set(); }
  [[nodiscard]] bool has_given_bins() const { return parameters[Key::CAL_bins].is_set(); }
  [[nodiscard]] bool has_plus_group() const { return parameters[Key::plusgroup].whole() != 0; }
  [[nodiscard]] bool has_pulse() const {
    return std::any_of(fleets.begin(), fleets.end(), [](const Fleet& f) { return f.pulse; });
  }

  /// The fleet whose CPUE and selectivity procedures see.
  [[nodiscard]] int observed_fleet() const {
    const auto found = std::find_if(fleets.begin(), fleets.end(),
                                    [](const Fleet& fleet) { return fleet.says_observed(); });
    return found == fleets.end() ? 0 : static_cast<int>(found - fleets.begin());
  }

  /// The number of values in a series.
  [[nodiscard]] int length(Span span) const {
    if (span == Span::history) return nyears;
    if (span == Span::projection) return proyears;
    return years() + (span == Span::ages_and_years ? ages - 1 : 0);
  }
};

}  // namespace seamark::om
