#include "input/fishery/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "input/fishery/names.hpp"

namespace seamark::input {
namespace {

/// Growth, maturity and bounded shares are never known as poorly as an index may be, and t0, being
/// near 0, may have almost any CV.
double least_doubtful_cv(seamark_item item) {
  switch (item) {
    case SEAMARK_T0:
      return 5.0;
    case SEAMARK_LINF:
    case SEAMARK_K:
    case SEAMARK_WEIGHT_B:
    case SEAMARK_L50:
    case SEAMARK_L95:
    case SEAMARK_LFC:
    case SEAMARK_LFS:
    case SEAMARK_STEEPNESS:
    case SEAMARK_BMSY_B0:
      return 1.0;
    default:
      return 2.0;
  }
}

void doubt_cvs(DataDoubts& doubts) {
  for (const ItemRow& row : item_rows()) {
    double largest = 0.0;
    for (const double cv : doubts.data().items[row.item].cv) largest = std::max(largest, cv);
    if (largest < least_doubtful_cv(row.item)) continue;
    doubts.warn(row.cv_spellings().front(),
                fmt::format("a CV of {:g} means {:g}%; is it a percentage? Write {:g} for {:g}%",
                            largest, 100 * largest, largest / 100, largest));
  }
}

struct UsualRange {
  seamark_item item;
  double low;
  double high;
  const char* question;
};

/// The reader itself warns of an M, steepness, depletion or BMSY/B0 that is too high.
constexpr auto kUsualRanges = std::to_array<UsualRange>({
    {SEAMARK_M, 0.005, HUGE_VAL, "is it a rate per year?"},
    {SEAMARK_K, 0.005, 5, "is it a percentage, or not a rate per year?"},
    {SEAMARK_STEEPNESS, 0.2, HUGE_VAL, "no stock could replace itself"},
    {SEAMARK_SIGMA_R, 0, 2.5, "is it a percentage?"},
    {SEAMARK_FMSY_M, 0.02, 6, "is it a percentage, or not a ratio to M?"},
    {SEAMARK_WEIGHT_B, 1.5, 4.5, "are a and b swapped?"},
    {SEAMARK_MAX_AGE, 1, 500, "is it in years?"},
    {SEAMARK_DURATION, 1, 500, "is it a number of years?"},
    {SEAMARK_PREVIOUS_EFFORT, 0, 10,
     "is it a percentage, or not relative to the last historical year?"},
});

void doubt_ranges(DataDoubts& doubts) {
  for (const auto& [item, low, high, question] : kUsualRanges) {
    const double value = doubts.data().value(item);
    if (value < low) doubts.warn(item, fmt::format("{:g} is below {}; {}", value, low, question));
    if (value > high) doubts.warn(item, fmt::format("{:g} is above {}; {}", value, high, question));
  }
}

/// M, K, t0 and the maximum age all have the year as their unit, so their products have none.
void doubt_time_units(DataDoubts& doubts) {
  const double m = doubts.data().value(SEAMARK_M);
  const double k = doubts.data().value(SEAMARK_K);
  const double t0 = doubts.data().value(SEAMARK_T0);
  const double oldest = doubts.data().value(SEAMARK_MAX_AGE);
  if (m / k < 0.15 || m / k > 10) {
    doubts.warn(SEAMARK_M, fmt::format("{:g} is {:.3g} times the '{}' of {:g}; are "
                                       "both rates per year, and neither a percentage?",
                                       m, m / k, DataDoubts::row(SEAMARK_K), k));
  }
  if (m * oldest < 0.5 || m * oldest > 25) {
    doubts.warn(SEAMARK_M, fmt::format("{:g} leaves {:.2g}% of the fish alive at the 'Maximum age' "
                                       "of {:g}; is M per year, and the age in years?",
                                       m, 100 * std::exp(-m * oldest), oldest));
  }
  if (k * t0 < -2 || k * t0 > 1) {
    doubts.warn(SEAMARK_T0, fmt::format("{:g} gives fish of age 0 a length of {:.2g} times Linf; "
                                        "is t0 in years, and K per year?",
                                        t0, -std::expm1(k * t0)));
  }
}

/// A stock may have grown manyfold over the duration, but then its index shows it.
void doubt_depletion_over_duration(DataDoubts& doubts) {
  const double stated = doubts.data().value(SEAMARK_DEPLETION_OVER_DURATION);
  const std::vector<double> index = doubts.data().positive_values(SEAMARK_INDEX);
  const double rise = index.empty() ? 1.0 : index.back() / std::ranges::min(index);
  if (stated > std::max(2.0, 2 * rise) || stated >= 15) {
    doubts.warn(
        SEAMARK_DEPLETION_OVER_DURATION,
        fmt::format("{0:g} means that the stock grew {0:g}-fold; is it a percentage?", stated));
  }
}

}  // namespace

std::string DataDoubts::row(seamark_item item) { return std::string(item_rows()[item].name); }

Problems doubts_about_data(const mse::FisheryData& data, const std::string& file) {
  DataDoubts doubts(data, file);
  doubt_cvs(doubts);
  doubt_ranges(doubts);
  doubt_time_units(doubts);
  doubt_depletion_over_duration(doubts);
  doubt_sizes(doubts);
  doubt_amounts(doubts);
  return doubts.warnings();
}

}  // namespace seamark::input
