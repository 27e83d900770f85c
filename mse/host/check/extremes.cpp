#include "mse/host/check/extremes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/random.hpp"

namespace seamark::mse {
namespace {

constexpr int kCalmYears = 30;
constexpr int kDriftYears = 12;

/// For each item, from -1 for the deepest fall to 1 for the strongest rise.
using Drifts = std::array<double, SEAMARK_ITEM_COUNT>;

/// The multiplier after n years of drift: 1000^(drift (n / 12)^2).
double drift_factor(double drift, int years) {
  return std::pow(1000.0, drift * std::pow(std::max(years, 0) / double{kDriftYears}, 2));
}

/// A composition tilts towards its first or its last classes, and other items are multiplied.
void drift_yearly(ItemValues& table, bool is_composition, double drift) {
  for (int t = kCalmYears; t < table.rows; ++t) {
    const double factor = drift_factor(drift, t + 1 - kCalmYears);
    for (int column = 0; column < table.columns; ++column) {
      double& value = table.values[t * table.columns + column];
      value = is_composition ? std::round(value * std::pow(factor, 2.0 * column / table.columns))
                             : value * factor;
    }
  }
}

/// Catch at age keeps a column for each age.
void set_max_age(FisheryData& data, double wanted) {
  const int ages = 1 + static_cast<int>(std::clamp(wanted, 2.0, 120.0));
  ItemValues& table = data.items[SEAMARK_CATCH_AT_AGE];
  std::vector<double> counts;
  for (int t = 0; t < table.rows; ++t) {
    for (int age = 0; age < ages; ++age) {
      counts.push_back(age < table.columns ? table.values[t * table.columns + age] : 0.0);
    }
  }
  table = {table.rows, ages, counts};
  data.items[SEAMARK_MAX_AGE].values = {ages - 1.0};
}

/// One call every `interval` years of the drift.
CheckCase drifting_case(const Drifts& drifts, int interval) {
  CheckCase drifting{"extreme data"};
  for (int years = interval; years <= kDriftYears; years += interval) {
    FisheryData& data = drifting.calls.emplace_back(ordinary_data(kCalmYears, kCalmYears + years));
    for (int item = 0; item < SEAMARK_ITEM_COUNT; ++item) {
      if (item <= SEAMARK_CATCH_AT_LENGTH) {
        drift_yearly(data.items[item], item >= SEAMARK_CATCH_AT_AGE, drifts[item]);
      } else {
        for (double& value : data.items[item].values) value *= drift_factor(drifts[item], years);
      }
    }
    set_max_age(data, data.value(SEAMARK_MAX_AGE));
  }
  return drifting;
}

/// The items from `first` to before `end` fall together in one case, and rise in another.
std::vector<CheckCase> drifting_together(int first, int end) {
  std::vector<CheckCase> cases;
  for (const double drift : {-1.0, 1.0}) {
    Drifts drifts{};
    std::fill(drifts.begin() + first, drifts.begin() + end, drift);
    cases.push_back(drifting_case(drifts, 1));
  }
  return cases;
}

/// For triggers on the ratio of two items, or on one falling while another holds or rises.
std::vector<CheckCase> drifting_apart() {
  constexpr int kCases = 32;
  Random random(StreamKey(0).with("extremes"));
  std::vector<CheckCase> cases;
  while (cases.size() < kCases) {
    Drifts drifts{};
    for (double& drift : drifts) drift = std::floor(3 * random.uniform()) - 1;
    cases.push_back(drifting_case(drifts, 4));
  }
  return cases;
}

}  // namespace

std::vector<std::vector<CheckCase>> extreme_cases() {
  return {drifting_together(SEAMARK_CATCH, SEAMARK_LENGTH_BINS),
          drifting_together(SEAMARK_LENGTH_BINS, SEAMARK_ITEM_COUNT), drifting_apart()};
}

}  // namespace seamark::mse
