// The invented data that `mp check` tries a procedure on.
#pragma once

#include <string>
#include <vector>

#include "mse/host/fishery_data.hpp"

namespace seamark::mse {

inline constexpr int kCheckAreas = 2;

/// A short simulation: one state, shown one more year of data in each call.
struct CheckCase {
  std::string name;  ///< Such as "gappy data".
  int reps = 1;
  std::vector<FisheryData> calls;
};

/// A falling stock with every item, of which the first `history` years are historical.
[[nodiscard]] FisheryData ordinary_data(int history, int years);

/// Ordinary data first, then short, gappy, zero and constant data, each without and with draws.
[[nodiscard]] std::vector<CheckCase> check_cases();
/// A falling stock, a rising one with draws, and a long record that runs into the future.
[[nodiscard]] std::vector<CheckCase> ordinary_cases();

}  // namespace seamark::mse
