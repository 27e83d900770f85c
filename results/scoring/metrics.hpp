// Performance metrics: one value for each simulation under each procedure.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/scoring/averaging.hpp"
#include "results/store/block.hpp"
#include "results/store/layout.hpp"

namespace seamark::results {

/// A projected series, divided by something else if that is named.
struct Quantity {
  std::string series;  ///< Such as "/projection/landings".
  /// A reference point; a projected series, year by year; or a historical one, in its last year.
  std::string relative_to;
  std::size_t part = 0;  ///< The area, sex or fleet of a series that has that axis, from 0.
};

/// Projection years, both ends included. 1 is the first and -1 the last. The part of a range that
/// lies outside the projection is left out.
struct Years {
  int first = 1;
  int last = -1;
};

/// The part of a row that a range of years covers.
struct Window {
  std::size_t start = 0;
  std::size_t size = 0;
};

[[nodiscard]] Window window_of(Years years, const Layout& layout);

/// How a quantity's years become one number.
enum class Statistic {
  each_year,   ///< They do not: thresholds apply year by year, and give a share of years.
  every_year,  ///< 1 if the thresholds are met in every year, and otherwise 0.
  any_year,    ///< 1 if they are met in at least one.
  worst_year,  ///< 1 if they are met in the year in which most simulations meet them.
  median,
  min,
  max,
  last,
  sum,
  mean,         ///< The mean of x(t).
  mean_change,  ///< The mean of |x(t) - x(t+1)| / x(t+1). From 0 to 0 is no change.
  /// The first year in which the thresholds are met, with 1 for the first of the projection. If
  /// there is none, Metric::never().
  first_year,
};

/// A value on the threshold, but for rounding, is neither above nor below it. Fishing mortality and
/// yearly change are the exceptions: procedures aim at their limits, and on a limit is within it.
enum class Side { none, above, below };

struct Term {
  Quantity quantity;
  Side side = Side::none;
  double threshold = 0.0;
};

struct Metric {
  std::string name;
  /// One line, in plain words. Metrics that score differently never share it.
  std::string meaning;
  Statistic statistic = Statistic::each_year;
  /// Either one term without a threshold, or terms whose thresholds must all be met.
  std::vector<Term> terms;
  Years years;
  bool higher_is_better = true;
  std::optional<double> quantile;  ///< Across simulations, in place of the mean.
  std::string unit;                ///< Empty for a share or a ratio.
  std::string threshold_unit;      ///< Likewise, for its thresholds.
  std::string gloss;               ///< The user's own words for it, if any.
  std::string label;               ///< The user's short title for it on a page, if any.

  /// Whether its mean over simulations is a probability.
  [[nodiscard]] bool is_probability() const {
    return terms.front().side != Side::none && statistic != Statistic::first_year;
  }
  /// The score under Statistic::first_year of a simulation that never meets the thresholds: the
  /// year after the last of `years`, and so later than that of any which does.
  [[nodiscard]] int never(const Layout& layout) const;
  /// Whether it measures the stock or the pressure on it, rather than what the fishery gets.
  [[nodiscard]] bool is_about_stock() const;
  [[nodiscard]] Averaging averaging(const Layout& layout) const;
  /// Where a run stores its scores. Bytes that netCDF does not allow there become _XX, in hex.
  [[nodiscard]] std::string path() const;
};

/// P10, P50, P100, PNOF, PGK, STY, LTY, Yield, AAVY and AAVE.
[[nodiscard]] const std::vector<Metric>& standard_metrics();

/// A metric's value in each of the block's simulations. It is NaN where a quantity is undefined:
/// its series is NaN in one of the years, or it is relative to 0. Statistic::worst_year needs all
/// the simulations, and so scores_in(). A simulation whose plugin crashed gets the worst value that
/// there is. The procedure may be kUnlimited.
void evaluate(const Metric& metric, const Block& block, int procedure, std::span<double> values);

/// False for results whose stored scores let a tie count against a procedure.
[[nodiscard]] bool allows_for_ties(const Layout& layout);

/// Adds a field /metrics/<name> (mp, sim) for each standard metric, and for each of `own` whose
/// scores do not depend on other simulations.
void add_metric_fields(Layout& layout, const std::vector<Metric>& own = {});

/// Fills those fields from the block's series.
void score(Block& block, const std::vector<Metric>& own = {});

}  // namespace seamark::results
