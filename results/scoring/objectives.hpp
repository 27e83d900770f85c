// What a study asks of its procedures, and whether a figure meets it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/scoring/averaging.hpp"
#include "results/scoring/metrics.hpp"

namespace seamark::results {

struct Objective {
  std::string name;
  std::string meaning;  ///< One line, in plain words, with its bar.
  std::string metric;   ///< The name of a built-in measure, or of one of the users' metrics.
  std::optional<double> at_least;
  std::optional<double> at_most;
  std::string gloss = {};  ///< The user's own words for it, if any.
};

inline constexpr std::size_t kMostFeatured = 4;

/// The users' own metrics, with those that objectives define, and their objectives.
struct Criteria {
  std::vector<Metric> metrics;
  std::vector<Objective> objectives;
  /// The metrics that a report shows beside those of the objectives. Unset for the usual ones.
  std::optional<std::vector<std::string>> featured = {};

  [[nodiscard]] bool empty() const { return metrics.empty() && objectives.empty(); }
};

struct Verdict {
  Figure figure;
  bool met = false;  ///< A value on the bar, but for rounding, meets it; an undefined one does not.
  /// The bar is in the 95% interval, or the simulations left out could reverse the verdict.
  bool within_error = false;
};

[[nodiscard]] bool meets_bar(const Objective& objective, double value, bool is_probability);

[[nodiscard]] Verdict judge(const Objective& objective, const Figure& figure, bool is_probability);

[[nodiscard]] bool all_met(const std::vector<Verdict>& verdicts);

/// Such as "at least 0.9".
[[nodiscard]] std::string bar_in_words(const Objective& objective);

}  // namespace seamark::results
