// A fit's file while it is being read, and the steps of that reading.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "input/fit/fit_file.hpp"
#include "input/tables/table.hpp"
#include "input/values.hpp"

namespace seamark::input::fit {

using age_model::Specification;
using age_model::Values;

inline constexpr om::Bounds kPositive{0.0, HUGE_VAL, true};
inline constexpr om::Bounds kNotNegative{0.0, HUGE_VAL};
inline constexpr om::Bounds kShare{0.0, 1.0};
inline constexpr om::Bounds kLogSd{0.0, 5.0, true};

/// A map of options, which may be absent. A faulty value is noted, and reads as one not given.
class Options {
 public:
  /// Any key that is not `known` is a fault.
  Options(const Node* map, const std::vector<std::string>& known, Findings& findings);

  [[nodiscard]] const Node* find(std::string_view key) const;
  [[nodiscard]] Place place(std::string_view key) const;
  [[nodiscard]] std::optional<double> number(std::string_view key, const om::Bounds& bounds) const;
  [[nodiscard]] std::optional<int> whole(std::string_view key, int low, int high) const;
  [[nodiscard]] std::optional<bool> flag(std::string_view key) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
  /// The position of its word among these.
  [[nodiscard]] std::optional<int> choice(std::string_view key,
                                          const std::vector<std::string>& words) const;
  /// [mean, sd]
  [[nodiscard]] std::optional<age_model::Prior> prior(std::string_view key,
                                                      const om::Bounds& of_mean) const;
  /// [first, last] within low..high, as positions from `origin`; or [] for none.
  [[nodiscard]] std::optional<age_model::Span> span(std::string_view key, int low, int high,
                                                    int origin) const;

 private:
  const Node* map_;
  Findings& findings_;
};

struct Reading {
  Reading(const Node& root, std::filesystem::path its_path, Findings& its_findings);

  /// The file that a key names, from the folder of the fit's own. If there is no such key, the file
  /// of this usual name, should it exist. The key may be `false`, for none.
  [[nodiscard]] std::optional<std::filesystem::path> file(std::string_view key,
                                                          const std::string& usual = {});
  [[nodiscard]] Table table(const std::filesystem::path& file,
                            const std::vector<std::string>& roles);
  /// Throws the errors so far, on which the next step would stumble.
  void stop_at_errors() const { throw_if_any(findings.errors); }
  /// Such as "trawl_2", which ends the names of a fleet's columns.
  [[nodiscard]] std::string suffix(int gear, int area) const;

  std::filesystem::path path;
  Findings& findings;
  Options options;
  bool is_sca;  ///< Whether the defaults are those of the SCA procedures.
  FitInput made;
  Specification& spec = made.spec;
  std::optional<Table> years;
  std::vector<Values> age_counts;  ///< Of all fleets, by year, before any limit on their size.
};

// The steps, in order.
void read_study(Reading& reading);
void read_years(Reading& reading);
void read_biology(Reading& reading);
void read_samples(Reading& reading);
void read_gears(Reading& reading);
void read_indices(Reading& reading);
void read_recruitment(Reading& reading);

/// Notes a fault unless the entry's name could be that of a study's fleet or survey.
void require_plain_name(const Node& entry, Findings& findings);
/// Reads a selectivity at each age from 0. Older ages take the last value.
[[nodiscard]] Values read_at_age(const Node& node, int ages, Findings& findings);
/// One column of the table of years, with its sd from the column `<name>_sd` or else `usual_sd`.
[[nodiscard]] age_model::Observations read_yearly(const Reading& reading, const std::string& name,
                                                  const om::Bounds& of_sd,
                                                  std::optional<double> usual_sd, bool needs_sd);

}  // namespace seamark::input::fit
