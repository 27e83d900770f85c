// Catches, biomasses and indices that do not share a unit.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "input/fishery/doubts.hpp"

namespace seamark::input {
namespace {

/// The first step of over `factor` times between two known years. A far larger one is from a value
/// that stands for nothing, as simulated files have in their first year.
void doubt_step(DataDoubts& doubts, seamark_item item, double factor) {
  constexpr double kLargestChangeOfUnit = 1e8;
  const mse::ItemValues& series = doubts.data().items[item];
  for (int column = 0; column < series.columns; ++column) {
    double before = NAN;
    for (int row = 0; row < series.rows; ++row) {
      const double value = series.values[static_cast<std::size_t>(row) * series.columns + column];
      if (!(value > 0.0)) continue;
      const double step = std::max(value / before, before / value);
      if (step > factor && step < kLargestChangeOfUnit) {
        doubts.warn(
            DataDoubts::row(item) + (item == SEAMARK_CPUE ? fmt::format(" {}", column + 1) : ""),
            fmt::format("goes from {:g} to {:g} in {}; is every year in the same unit?", before,
                        value, doubts.data().first_year + row));
        break;
      }
      before = value;
    }
  }
}

/// What an amount may be: from `low` times the least recent value of a series to `high` times its
/// greatest ever.
struct AmountBeside {
  seamark_item item;
  seamark_item series;
  double low;
  double high;
};

constexpr auto kAmountsBeside = std::to_array<AmountBeside>({
    {SEAMARK_ABUNDANCE, SEAMARK_CATCH, 0.5, 300},
    {SEAMARK_BREF, SEAMARK_CATCH, 0.2, 300},
    {SEAMARK_CREF, SEAMARK_CATCH, 0.02, 30},
    {SEAMARK_PREVIOUS_TAC, SEAMARK_CATCH, 0.02, 30},
    {SEAMARK_AVERAGE_CATCH, SEAMARK_CATCH, 0.02, 3},
    {SEAMARK_IREF, SEAMARK_INDEX, 0.04, 20},
});

void doubt_amount(DataDoubts& doubts, const AmountBeside& rule) {
  constexpr std::ptrdiff_t kRecentYears = 3;
  const double value = doubts.data().value(rule.item);
  const std::vector<double> series = doubts.data().positive_values(rule.series);
  if (series.empty() || !(value > 0.0)) return;
  const double least =
      *std::min_element(series.end() - std::min(std::ssize(series), kRecentYears), series.end());
  const double most = std::ranges::max(series);
  const bool is_low = value < rule.low * least;
  if (!is_low && value <= rule.high * most) return;
  doubts.warn(rule.item, fmt::format("{:g} is {:.3g} times the {} '{}', {:g}; are they in the same "
                                     "unit?",
                                     value, value / (is_low ? least : most),
                                     is_low ? "lowest of the latest" : "highest",
                                     DataDoubts::row(rule.series), is_low ? least : most));
}

}  // namespace

void doubt_amounts(DataDoubts& doubts) {
  doubt_step(doubts, SEAMARK_CATCH, 200);
  doubt_step(doubts, SEAMARK_EFFORT, 200);
  for (const seamark_item index :
       {SEAMARK_INDEX, SEAMARK_SPAWNING_INDEX, SEAMARK_VULNERABLE_INDEX, SEAMARK_CPUE}) {
    doubt_step(doubts, index, 50);
  }
  for (const AmountBeside& rule : kAmountsBeside) doubt_amount(doubts, rule);

  const mse::FisheryData& data = doubts.data();
  const std::vector<double>& effort = data.items[SEAMARK_EFFORT].values;
  const double last = effort.empty() ? NAN : effort[data.historical_years - 1];
  if (last > 10) {
    doubts.warn(SEAMARK_EFFORT, fmt::format("is {:g} in the last historical year, not 1; is it a "
                                            "percentage? The row 'Effort' takes any unit",
                                            last));
  }
}

}  // namespace seamark::input
