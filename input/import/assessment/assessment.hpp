// An assessment in the terms of a study: what each reader gives, whatever its source.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>
#include "formats/array_file.hpp"
#include "mse/host/fishery_data.hpp"

namespace seamark::importer {

/// One key of the study.
struct Setting {
  std::string path;       ///< Such as "stock.h", "fleets.trawl.q" or "obs.surveys.acoustic.timing".
  std::string value;      ///< As YAML, on one line.
  std::string comment{};  ///< Short. Those of a fleet's or a survey's keys are joined.
  std::string stand_in{};  ///< Why the value is only a stand-in, if the source lacks it.
};

/// What the source says of its own history. The study is replayed against it.
struct Reported {
  enum class Quantity { ssb, biomass, recruits, removals, landings, survey, ssb0, msy, ssbmsy };

  Quantity quantity;
  std::vector<double> values;  ///< By historical year, with NaN for none; or one reference point.
  double tolerance;            ///< The relative error that is expected of an exact import.
  std::string part{};          ///< A fleet, or empty for all; or a survey, before catchability.
  int sim = 0;
  double curve_ssb0 = 0.0;  ///< For MSY, if the source moves its curve to another SSB0 for that.
};

/// In order of gravity.
enum class Remark { warning, approximated, left_out, chosen };

/// By year, and then by age from 0 or by area.
using YearRows = std::vector<std::vector<double>>;

struct Assessment {
  std::string source;  ///< Such as "Stock Synthesis 3.30.22".
  /// What `reported` is, to follow "against", as in "the report".
  std::string replayed_against = "the source";
  std::string weight_unit{};
  std::string length_unit{};
  int first_year = 0;
  int nyears = 0;
  int proyears = 30;
  int nsim = 96;
  int interval = 2;
  /// The years, nyears and CurrentYr follow from the members above, and `cpars` from the arrays.
  std::vector<Setting> settings{};
  std::map<std::string, NumberArray> arrays{};  ///< By path, such as "V/by_fleet/trawl".
  std::optional<mse::FisheryData> data{};
  std::vector<std::string> quota_fleets{};  ///< Those that a TAC binds, unless it binds them all.
  std::vector<Reported> reported{};
  std::map<Remark, std::vector<std::string>> remarks{};

  [[nodiscard]] int last_year() const { return first_year + nyears - 1; }
  [[nodiscard]] bool has(const std::string& path) const;

  void set(std::string path, std::string value, std::string comment = {});
  /// A number is written with 15 digits.
  void set(std::string path, double value, std::string comment = {});
  void stand_in(std::string path, std::string value, std::string why);
  /// A whole sentence.
  void remark(Remark kind, std::string text);

  /// One simulation's schedule from the first year. Its last row holds to the end of the
  /// projection.
  void put_schedule(const std::string& path, YearRows rows);
  /// The same without that filling, for numbers at age.
  void put_rows(const std::string& path, const YearRows& rows);
  /// One simulation's yearly series, from this calendar year.
  void put_series(const std::string& path, std::vector<double> values, int from);
};

/// Users' text as the name of a fleet, survey or model: a letter, and then letters, digits and _.
/// It is made to differ from those taken, even without regard to case and _.
[[nodiscard]] std::string plain_name(std::string_view text, const std::vector<std::string>& taken);

/// The spread and lag-1 autocorrelation of the logarithms of some multipliers on recruitment.
struct Variation {
  double mean_log;
  double sd;
  double autocorrelation;
};
/// It needs at least three.
[[nodiscard]] Variation variation_of(const std::vector<double>& multipliers);

}  // namespace seamark::importer
