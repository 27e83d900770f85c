// Lasting shifts in recruitment, natural mortality and growth.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "om/model/parameters.hpp"

namespace seamark::om {

/// From this calendar year on, a yearly series is multiplied by this, until a later entry for the
/// same series replaces it.
struct Regime {
  int from = 0;
  Series series = Series::Perr_y;
  double multiplier = 1.0;
  std::string why;
  bool stand_in = false;
};

inline constexpr Bounds kRegimeBounds{0, 100, true};

/// What a regime can shift, and its key in an entry.
struct Shiftable {
  std::string_view key;
  Series series;
  std::string_view meaning;
};

inline constexpr std::array<Shiftable, 4> kShiftables{
    {{"recruits", Series::Perr_y, "The multiplier on recruitment."},
     {"M", Series::Marray, "The multiplier on natural mortality."},
     {"Linf", Series::Linfarray, "The multiplier on Linf."},
     {"K", Series::Karray, "The multiplier on K."}}};

/// Such as "M from 2035".
[[nodiscard]] inline std::string name_of(const Regime& regime) {
  return std::string(std::ranges::find(kShiftables, regime.series, &Shiftable::series)->key) +
         " from " + std::to_string(regime.from);
}

}  // namespace seamark::om
