// Performance metrics: one value for each simulation under each procedure.
#pragma once

#include <string>
#include <vector>

#include "results/block.hpp"
#include "results/layout.hpp"

namespace seamark::results {

/// A projected series, divided by one of the simulation's reference points if one is named.
struct Quantity {
  std::string series;       ///< Such as "/projection/landings".
  std::string relative_to;  ///< Such as "/reference/RefY".
};

/// Projection years, both ends included. 1 is the first and -1 the last. The part of a range that
/// lies outside the projection is left out.
struct Years {
  int first = 1;
  int last = -1;
};

/// How a quantity's years become one number.
enum class Statistic {
  each_year,    ///< They do not: thresholds apply year by year, and give a share of years.
  mean,         ///< The mean of x(t).
  mean_change,  ///< The mean of |x(t) - x(t+1)| / x(t+1). From 0 to 0 is no change.
};

/// Thresholds are strict: a value on the threshold is neither above nor below.
enum class Side { none, above, below };

struct Term {
  Quantity quantity;
  Side side = Side::none;
  double threshold = 0.0;
};

struct Metric {
  std::string name;
  std::string meaning;  ///< One line, in plain words.
  Statistic statistic = Statistic::each_year;
  /// Either one term without a threshold, or terms whose thresholds must all be met.
  std::vector<Term> terms;
  Years years;
  bool higher_is_better = true;

  /// Whether its mean over simulations is a probability.
  [[nodiscard]] bool is_probability() const { return terms.front().side != Side::none; }
  [[nodiscard]] std::string path() const { return "/metrics/" + name; }
};

/// P10, P50, P100, PNOF, PGK, STY, LTY, Yield, AAVY and AAVE.
[[nodiscard]] const std::vector<Metric>& standard_metrics();

/// A metric's value for each of the block's rows, in the order mp, sim. It is NaN where a
/// quantity is undefined: its series is NaN in one of the years, or its reference point is 0.
void evaluate(const Metric& metric, const Block& block, std::span<double> values);

/// Adds a field /metrics/<name> (mp, sim) for each metric.
void add_metric_fields(Layout& layout);

/// Fills those fields from the block's series.
void score(Block& block);

}  // namespace seamark::results
