// Numbers at age by group, and the first half of the yearly step: ageing, movement, recruitment.
#pragma once

#include <vector>

#include "om/kernels.hpp"
#include "om/world.hpp"

namespace seamark::om {

/// Assigning one population to another of the same world allocates nothing.
struct Population {
  explicit Population(const World& its_world);

  /// Starts year 0: N(a) = R0 x unfished survival x P(maxage - a).
  void start();
  /// Starts the next year. Survivors age, then move; then SSB gives the recruits at age 0.
  void advance();

  const World* world;
  int year = 0;
  AgeRows numbers;    ///< At the start of the year.
  AgeRows survivors;  ///< At its end. Fishing fills them in.
  std::vector<Census> by_group;
  Census total{};
  double recruits = 0.0;
};

}  // namespace seamark::om
