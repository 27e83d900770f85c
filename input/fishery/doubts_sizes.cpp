// Lengths and weights that do not fit one animal in one unit.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "input/fishery/doubts.hpp"

namespace seamark::input {
namespace {

/// What a length may be, as a share of Linf. A tenfold slip takes any usual value outside this.
struct ShareOfLinf {
  seamark_item item;
  double low;
  double high;
};

constexpr auto kSharesOfLinf = std::to_array<ShareOfLinf>({
    {SEAMARK_L50, 0.15, 1.0},
    {SEAMARK_L95, 0.15, 1.3},
    {SEAMARK_LFC, 0.07, 1.0},
    {SEAMARK_LFS, 0.1, 1.2},
    {SEAMARK_MEAN_LENGTH, 0.12, 1.15},
    {SEAMARK_MODAL_LENGTH, 0.1, 1.2},
    {SEAMARK_MEAN_LENGTH_ABOVE_MODE, 0.12, 1.2},
    {SEAMARK_CATCH_AT_LENGTH, 0.12, 1.15},
});

/// The mean length of all measured fish, by their bins' lower edges: the last may have no top.
double mean_binned_length(const mse::FisheryData& data) {
  const mse::ItemValues& counts = data.items[SEAMARK_CATCH_AT_LENGTH];
  const std::vector<double>& edges = data.items[SEAMARK_LENGTH_BINS].values;
  double fish = 0.0;
  double length = 0.0;
  for (std::size_t i = 0; !edges.empty() && i < counts.values.size(); ++i) {
    if (!(counts.values[i] > 0.0)) continue;
    fish += counts.values[i];
    length += counts.values[i] * edges[i % static_cast<std::size_t>(counts.columns)];
  }
  return length > 0.0 ? length / fish : NAN;
}

/// A single value, or a series' median. NaN if there is none above 0.
double typical_size(const mse::FisheryData& data, seamark_item item) {
  if (item == SEAMARK_CATCH_AT_LENGTH) return mean_binned_length(data);
  std::vector<double> values = data.positive_values(item);
  std::ranges::sort(values);
  return values.empty() ? NAN : values[values.size() / 2];
}

void doubt_against(DataDoubts& doubts, seamark_item item, seamark_item yardstick, double low,
                   double high) {
  const double length = typical_size(doubts.data(), item);
  const double other = typical_size(doubts.data(), yardstick);
  if (!(length < low * other || length > high * other)) return;
  const bool is_binned = item == SEAMARK_CATCH_AT_LENGTH;
  const bool is_typical = is_binned || doubts.data().items[item].rows > 1;
  doubts.warn(is_binned ? SEAMARK_LENGTH_BINS : item,
              fmt::format("{}{:.4g} is {} the '{}' of {:.4g}; are all lengths in the same unit{}?",
                          is_typical ? "a typical length of " : "", length,
                          length > other ? "above" : "far below", DataDoubts::row(yardstick), other,
                          length > other ? ", and in the right rows" : ""));
}

/// Without Linf, the first length that the file has is the yardstick of the others.
void doubt_lengths(DataDoubts& doubts) {
  const mse::FisheryData& data = doubts.data();
  if (data.value(SEAMARK_LINF) == 0.0) doubts.warn(SEAMARK_LINF, "is 0; write NA if it is unknown");
  const bool has_linf = data.value(SEAMARK_LINF) > 0.0;
  const ShareOfLinf* first = nullptr;
  for (const ShareOfLinf& share : kSharesOfLinf) {
    if (has_linf) {
      doubt_against(doubts, share.item, SEAMARK_LINF, share.low, share.high);
    } else if (first != nullptr) {
      const bool has_lfc = share.item == SEAMARK_LFC || first->item == SEAMARK_LFC;
      const double widest = has_lfc ? 8.0 : 4.0;
      doubt_against(doubts, share.item, first->item, 1 / widest, widest);
    } else if (typical_size(data, share.item) > 0.0) {
      first = &share;
    }
  }
  doubt_against(doubts, SEAMARK_L50, SEAMARK_L95, 0, 1);
  doubt_against(doubts, SEAMARK_LFC, SEAMARK_LFS, 0, 1);
  doubt_against(doubts, SEAMARK_MODAL_LENGTH, SEAMARK_MEAN_LENGTH_ABOVE_MODE, 0, 1.05);
}

/// The first year that lies over `factor` times from the median.
void doubt_odd_year(DataDoubts& doubts, seamark_item item, double factor) {
  const double usual = typical_size(doubts.data(), item);
  int year = doubts.data().first_year;
  for (const double value : doubts.data().items[item].values) {
    if (value > factor * usual || value < usual / factor) {
      return doubts.warn(item,
                         fmt::format("is {:g} in {}, but typically {:g}; is every year in the "
                                     "same unit, with NA where there is no value?",
                                     value, year, usual));
    }
    ++year;
  }
}

/// W = a L^b at the mean length, or else at two thirds of Linf.
void doubt_mean_weight(DataDoubts& doubts) {
  const mse::FisheryData& data = doubts.data();
  double length = typical_size(data, SEAMARK_MEAN_LENGTH);
  if (std::isnan(length)) length = data.value(SEAMARK_LINF) * 2 / 3;
  const double expected =
      data.value(SEAMARK_WEIGHT_A) * std::pow(length, data.value(SEAMARK_WEIGHT_B));
  const double weight = typical_size(data, SEAMARK_MEAN_WEIGHT);
  if (weight > 50 * expected || weight < expected / 50) {
    doubts.warn(SEAMARK_MEAN_WEIGHT,
                fmt::format("is typically {:.4g}, but the length-weight parameters give {:.4g} at "
                            "a length of {:.4g}; are they for the same units?",
                            weight, expected, length));
  }
}

}  // namespace

void doubt_sizes(DataDoubts& doubts) {
  doubt_lengths(doubts);
  doubt_odd_year(doubts, SEAMARK_MEAN_LENGTH, 2.3);
  doubt_odd_year(doubts, SEAMARK_MEAN_LENGTH_ABOVE_MODE, 2.3);
  doubt_odd_year(doubts, SEAMARK_MODAL_LENGTH, 5);
  doubt_odd_year(doubts, SEAMARK_MEAN_WEIGHT, 50);
  doubt_mean_weight(doubts);
}

}  // namespace seamark::input
